package dev.eces.sample;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.engine.Engine;
import dev.eces.sample.network.Views.FlowView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

@ExtendWith(OutputCaptureExtension.class)
class StoredSampleTest {
    private static final String PAIR = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="l" for="node" attr.name="label"/>
              <graph edgedefault="undirected">
                <node id="a"><data key="l">Zürich
                  Nord</data></node>
                <node id="b"/>
                <edge source="a" target="b"/>
              </graph>
            </graphml>
            """;
    private static final String FLOW = "{\"source\":\"a\",\"target\":\"b\",\"mbps\":1}";

    @TempDir
    Path folder;

    @Test
    void changedFileStopsStartUpAndBothWaysOutWork(CapturedOutput output) throws Exception {
        Path file = Files.writeString(folder.resolve("pair.graphml"), PAIR);
        FlowView flow;
        try (RunningSample sample = start(file)) {
            flow = sample.addFlow(Map.of("source", "a", "target", "b", "mbps", 5, "leaseSeconds", 3600));
        }

        Files.writeString(file, PAIR.replace("</graph>", "<edge source='b' target='a'/></graph>"));
        assertThatThrownBy(() -> start(file).close()).hasStackTraceContaining("ChangedTopologyException");
        assertThat(output.getOut())
                .contains(file.toString(), "has changed since the world 'pair.graphml' was stored")
                .contains("the file has a link of 1000 Mbit/s between \"a\" and \"b\"", "give the file another name")
                .doesNotContain("\tat ");

        try (RunningSample renamed = start(Files.move(file, folder.resolve("other.graphml")))) {
            assertThat(renamed.network().links()).hasSize(2);
            assertThat(renamed.flows()).isEmpty();
        }

        Files.writeString(file, PAIR.replace("\n", "\r\n").replace("UTF-8", "UTF-16"), UTF_16);
        try (RunningSample savedAgain = start(file)) {
            assertThat(savedAgain.flows()).containsExactly(flow);
            savedAgain.worldBean(Engine.class).update(3600);
            assertThat(savedAgain.flows()).as("after the lease").isEmpty();
        }
    }

    @Test
    void outageIsA503AndHealsUnaided() throws Exception {
        Path file = Files.writeString(folder.resolve("pair.graphml"), PAIR);
        try (RunningSample sample = RunningSample.storedIn(
                folder, "--sample.topology=" + file, "--sample.demo-traffic=false", "--eces.store.timeout=5s")) {
            long link = sample.network().links().get(0).id();
            try (Connection other = DriverManager.getConnection(RunningSample.databaseIn(folder));
                    Statement writeLock = other.createStatement()) {
                writeLock.execute("BEGIN IMMEDIATE");

                assertUnavailable(sample.send("POST", "/api/flows", FLOW), "may still take effect");
                assertUnavailable(sample.send("POST", "/api/flows", FLOW), "Nothing has changed");
                assertUnavailable(sample.send("PUT", "/api/links/" + link, "{\"up\":false}"), "Nothing has changed");
                assertUnavailable(sample.send("GET", "/api/flows", ""), "not safe yet");
                assertThat(sample.send("GET", "/actuator/health", "")
                                .getStatusCode()
                                .value())
                        .isEqualTo(503);
            }

            await().atMost(Duration.ofMinutes(1)).ignoreExceptions().untilAsserted(() -> assertThat(sample.flows())
                    .hasSize(1));
            assertThat(sample.addFlow("a", "b", 1).links()).containsExactly(link);
            Books.assertSettled(sample.network(), sample.flows());
        }
    }

    private void assertUnavailable(ResponseEntity<JsonNode> reply, String consequence) {
        assertThat(reply.getStatusCode().value()).isEqualTo(503);
        assertThat(reply.getHeaders().getContentType()).isEqualTo(MediaType.APPLICATION_PROBLEM_JSON);
        assertThat(reply.getBody().path("detail").asString())
                .contains("database", consequence)
                .doesNotContain(folder.toString());
    }

    private RunningSample start(Path topology) {
        return RunningSample.storedIn(folder, "--sample.topology=" + topology, "--sample.demo-traffic=false");
    }
}
