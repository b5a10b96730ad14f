package dev.eces.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import org.springframework.web.util.DefaultUriBuilderFactory;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;

/** Talks to a sample over HTTP. Except in {@link #send}, an error status throws. */
class SampleClient {

    final String address;
    private final String api;
    private final RestClient http;

    SampleClient(String address) {
        this(address, "/api");
    }

    private SampleClient(String address, String api) {
        DefaultUriBuilderFactory asWritten = new DefaultUriBuilderFactory(address);
        asWritten.setEncodingMode(DefaultUriBuilderFactory.EncodingMode.NONE);
        this.address = address;
        this.api = api;
        this.http = RestClient.builder()
                .uriBuilderFactory(asWritten)
                .requestFactory(new JdkClientHttpRequestFactory())
                .build();
    }

    <T> T get(String path, Class<T> type) {
        return http.get().uri(path).retrieve().body(type);
    }

    static String pathOf(String name) {
        return "/api/networks/" + UriUtils.encode(name, UTF_8);
    }

    /** A client whose flows and links are those of the named network. */
    SampleClient in(String name) {
        return new SampleClient(address, pathOf(name));
    }

    List<String> names() {
        return get("/api/networks", JsonNode.class).findValuesAsString("name");
    }

    String defaultName() {
        return get("/api/networks", JsonNode.class)
                .valueStream()
                .filter(entry -> entry.path("isDefault").asBoolean())
                .findFirst()
                .orElseThrow()
                .path("name")
                .asString();
    }

    ResponseEntity<JsonNode> upload(String name, String graphMl) {
        return http.put()
                .uri(URI.create(address + pathOf(name)))
                .contentType(MediaType.APPLICATION_XML)
                .body(graphMl.getBytes(UTF_8))
                .retrieve()
                .onStatus(status -> true, (request, response) -> {})
                .toEntity(JsonNode.class);
    }

    NetworkView network() {
        return get(api + "/network", NetworkView.class);
    }

    List<FlowView> flows() {
        return List.of(get(api + "/flows", FlowView[].class));
    }

    FlowView addFlow(String source, String target, long mbps) {
        return addFlow(Map.of("source", source, "target", target, "mbps", mbps));
    }

    FlowView addFlow(Map<String, Object> body) {
        return http.post().uri(api + "/flows").body(body).retrieve().body(FlowView.class);
    }

    void endFlow(long id) {
        assertThat(send("DELETE", api + "/flows/" + id, "").getStatusCode().value())
                .isEqualTo(204);
    }

    LinkView switchLink(long id, boolean up) {
        return http.put()
                .uri(api + "/links/" + id)
                .body(Map.of("up", up))
                .retrieve()
                .body(LinkView.class);
    }

    ResponseEntity<JsonNode> send(String method, String path, String json) {
        return http.method(HttpMethod.valueOf(method))
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .body(json)
                .retrieve()
                .onStatus(status -> true, (request, response) -> {})
                .toEntity(JsonNode.class);
    }

    /** The count of a timer, narrowed by tags such as {@code outcome:success}. */
    long count(String meter, String... tags) {
        String query = tags.length == 0 ? "" : "?tag=" + String.join("&tag=", tags);
        return get("/actuator/metrics/" + meter + query, JsonNode.class)
                .path("measurements")
                .valueStream()
                .filter(measurement -> measurement.path("statistic").asString().equals("COUNT"))
                .findFirst()
                .orElseThrow()
                .path("value")
                .asLong();
    }
}
