package dev.eces.sample;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

/** The {@code prometheus} on the PATH, listening on loopback and scraping one sample. */
final class Prometheus implements AutoCloseable {
    private final Process process;
    private final RestClient http;
    private final Path log;

    Prometheus(SampleClient sample, Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("prometheus.yml"), """
                scrape_configs:
                  - job_name: sample
                    scrape_interval: 1s
                    metrics_path: /actuator/prometheus
                    static_configs:
                      - targets: ['%s']
                """.formatted(
                        URI.create(sample.address).getAuthority()));
        String address = "127.0.0.1:" + freePort();
        log = folder.resolve("prometheus.log");
        http = RestClient.create("http://" + address);
        process = new ProcessBuilder(
                        "prometheus",
                        "--config.file=" + config,
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=" + address)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Returns the value that each series of the result has now. */
    List<Double> query(String expression) throws IOException {
        if (!process.isAlive()) {
            throw new IllegalStateException("Prometheus has ended: " + Files.readString(log));
        }
        return http.get()
                .uri("/api/v1/query?query={query}", expression)
                .retrieve()
                .body(JsonNode.class)
                .at("/data/result")
                .valueStream()
                .map(series -> Double.valueOf(series.at("/value/1").asString()))
                .toList();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
