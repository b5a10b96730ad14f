package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

/** Scripts use these properties, routes and fields, so they are spelt out here and not taken from the sample's types. */
class ReleasedSampleTest {
    private static final String TWO_NODES = """
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>
            </graphml>
            """;
    private static final String[] FLOW = {"id", "source", "target", "mbps", "status", "links"};
    private static final String[] LINK = {"id", "source", "target", "capacityMbps", "reservedMbps", "up"};

    @Test
    void routesKeepTheirStatusAndFields(@TempDir Path folder) throws Exception {
        Path topology = Files.writeString(folder.resolve("two.graphml"), TWO_NODES);
        try (var sample =
                RunningSample.storedIn(folder, "--sample.topology=" + topology, "--sample.demo-traffic=false")) {
            JsonNode network = reply(sample.send("GET", "/api/network", ""), 200, "name", "nodes", "links");
            assertThat(network.path("nodes")).hasSize(2);
            assertThat(network.at("/nodes/0").propertyNames()).contains("id", "label", "latitude", "longitude");
            assertThat(network.at("/links/0").propertyNames()).contains(LINK);

            String request = "{\"source\":\"a\",\"target\":\"b\",\"mbps\":1,\"leaseSeconds\":600}";
            String flow = "/api/flows/"
                    + reply(sample.send("POST", "/api/flows", request), 201, FLOW)
                            .path("id");
            reply(sample.send("GET", flow, ""), 200, FLOW);
            assertThat(reply(sample.send("GET", "/api/flows", ""), 200)).hasSize(1);
            reply(sample.send("PUT", "/api/links/" + network.at("/links/0/id"), "{\"up\":false}"), 200, LINK);
            assertThat(sample.send("DELETE", flow, "").getStatusCode().value()).isEqualTo(204);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(reply(sample.send("GET", "/api/events", ""), 200)
                                    .path(0)
                                    .propertyNames())
                            .contains("time", "text"));

            RestClient browser = RestClient.create(sample.address);
            for (String page : List.of(
                    "/",
                    "/actuator/health",
                    "/actuator/metrics",
                    "/actuator/prometheus",
                    "/actuator/eces",
                    "/actuator/eces/explorer")) {
                assertThat(browser.get().uri(page).retrieve().body(String.class))
                        .as(page)
                        .isNotBlank();
            }
        }
    }

    @Test
    void demoTrafficIsReadUnderItsName(@TempDir Path folder) {
        assertThatThrownBy(() -> RunningSample.storedIn(folder, "--sample.demo-traffic=perhaps")
                        .close())
                .hasStackTraceContaining("sample.demo-traffic");
    }

    private static JsonNode reply(ResponseEntity<JsonNode> reply, int status, String... fields) {
        assertThat(reply.getStatusCode().value()).isEqualTo(status);
        assertThat(reply.getBody().propertyNames()).containsAll(List.of(fields));
        return reply.getBody();
    }
}
