package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.sample.network.Views.FlowView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code target/sample-app.jar} in a JVM of its own. */
class PackagedSampleIT {

    @TempDir
    Path folder;

    private SampleProcess running;
    private Process process;

    @AfterEach
    void stop() {
        running.kill();
    }

    @Test
    void aotProcessedJarRoutesMovesAndExpiresFlowsAndKeepsThemOverACleanStop() throws Exception {
        start("-Dspring.aot.enabled=true", "-Dsample.demo-traffic=false");
        SampleClient sample = running.client();

        assertThat(output())
                .contains(
                        "AOT-processed",
                        sample.address + "/actuator/metrics",
                        sample.address + "/actuator/eces/explorer?world=built-in");
        assertThat(sample.get("/", String.class)).contains("<svg id=\"map\"");
        assertThat(sample.get("/webjars/d3/dist/d3.min.js", String.class)).contains("forceSimulation");
        assertThat(sample.get("/actuator/health", String.class)).contains("UP");
        assertThat(sample.get("/actuator/eces?world=built-in", String.class)).contains("RoutingSystem", "LeaseSystem");

        FlowView flow = sample.addFlow("lisbon", "paris", 100);
        sample.switchLink(flow.links().get(0), false);
        assertThat(sample.flows()).singleElement().satisfies(moved -> assertThat(moved.links())
                .hasSize(3));
        sample.addFlow(Map.of("source", "rome", "target", "berlin", "mbps", 100, "leaseSeconds", 1));
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(sample.flows()).extracting(FlowView::id).containsExactly(flow.id()));
        Books.assertSettled(sample.network(), sample.flows());
        assertThat(sample.count("eces.listener.duration", "system:RoutingSystem"))
                .isPositive();

        // Through the handle, which asks for an orderly shutdown and leaves the streams open.
        process.toHandle().destroy();
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(output()).doesNotContain("ERROR", "Exception");

        start("-Dspring.aot.enabled=true", "-Dsample.demo-traffic=false");
        assertThat(running.client().flows()).extracting(FlowView::id).containsExactly(flow.id());
    }

    @Test
    void brokenFileStopsStartUpWithOneMessageThatNamesItAndTheCause() throws Exception {
        Path file = Files.writeString(folder.resolve("broken.graphml"), "<graphml>\n<graph>\n</graphml>");
        start("-Dsample.topology=broken.graphml");

        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).isNotZero();
        assertThat(output())
                .containsOnlyOnce(file.toRealPath().toString())
                .containsOnlyOnce("line 3: it is not well-formed XML")
                .contains("Point sample.topology at")
                .doesNotContain("\tat ", "Exception");
    }

    @Test
    void badPropertyStopsStartUpWithItsName() throws Exception {
        start("-Dsample.demo-traffic=maybe");

        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).isNotZero();
        assertThat(output()).contains("Property: sample.demo-traffic", "maybe").doesNotContain("\tat ");
    }

    private void start(String... options) throws IOException {
        running = SampleProcess.ofJar(folder, options);
        process = running.process;
    }

    private String output() throws IOException {
        return running.output();
    }
}
