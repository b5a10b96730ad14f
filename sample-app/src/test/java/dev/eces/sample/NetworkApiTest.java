package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.sample.network.Reservations;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.Status;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

class NetworkApiTest {

    @AutoClose
    static final RunningSample sample = RunningSample.quiet();

    @AfterEach
    void nothingIsLeftBehind() {
        assertThat(sample.flows()).isEmpty();
        assertThat(sample.network().links()).allMatch(link -> link.up() && link.reservedMbps() == 0);
    }

    @Test
    void networkHasTheDocumentedShape() {
        JsonNode network = sample.get("/api/network", JsonNode.class);

        assertThat(network.propertyNames()).containsExactlyInAnyOrder("name", "nodes", "links");
        assertThat(network.path("nodes")).hasSize(15);
        assertThat(network.at("/nodes/0").propertyNames())
                .containsExactlyInAnyOrder("id", "label", "latitude", "longitude");
        assertThat(network.at("/links/0").propertyNames())
                .containsExactlyInAnyOrder("id", "source", "target", "capacityMbps", "reservedMbps", "up");
    }

    @Test
    void flowCanBeCreatedReadAndDeletedOnce() {
        var created = sample.send("POST", "/api/flows", "{\"source\":\"lisbon\",\"target\":\"paris\",\"mbps\":300}");
        String location = created.getHeaders().getLocation().toString();

        assertThat(created.getStatusCode().value()).isEqualTo(201);
        assertThat(created.getBody().propertyNames())
                .containsExactlyInAnyOrder("id", "source", "target", "mbps", "status", "links");
        assertThat(created.getBody().path("status").asString()).isEqualTo("ROUTED");
        assertThat(created.getBody().path("links")).hasSize(2);
        assertThat(sample.get(location, JsonNode.class)).isEqualTo(created.getBody());
        Books.assertSettled(sample.network(), sample.flows());

        sample.endFlow(created.getBody().path("id").asLong());
        assertProblem(sample.send("GET", location, ""), 404, "id");
        assertProblem(sample.send("DELETE", location, ""), 404, "id");
    }

    @Test
    void failingALinkRepliesAfterItsFlowsHaveMoved() {
        FlowView before = sample.addFlow("lisbon", "paris", 300);
        long link = before.links().get(0);

        assertThat(sample.switchLink(link, false)).matches(reply -> !reply.up() && reply.reservedMbps() == 0);

        FlowView after = sample.flows().get(0);
        assertThat(after.status()).isEqualTo(Status.ROUTED);
        assertThat(after.links()).hasSize(3).doesNotContain(link);
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> assertThat(sample.get("/api/events", String.class))
                .contains("Madrid is down"));
        sample.switchLink(link, true);
        sample.endFlow(after.id());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source       | {"target":"rome","mbps":1}
            source       | {"source":"atlantis","target":"rome","mbps":1}
            source       | {"source":["paris"],"target":"rome","mbps":1}
            target       | {"source":"paris","target":null,"mbps":1}
            target       | {"source":"paris","target":"{0} %s","mbps":1}
            target       | {"source":"paris","target":"paris","mbps":1}
            mbps         | {"source":"paris","target":"rome"}
            mbps         | {"source":"paris","target":"rome","mbps":0}
            mbps         | {"source":"paris","target":"rome","mbps":-5}
            mbps         | {"source":"paris","target":"rome","mbps":2.5}
            mbps         | {"source":"paris","target":"rome","mbps":"lots"}
            mbps         | {"source":"paris","target":"rome","mbps":99999999999999999999}
            leaseSeconds | {"source":"paris","target":"rome","mbps":1,"leaseSeconds":0}
            leaseSeconds | {"source":"paris","target":"rome","mbps":1,"leaseSeconds":"NaN"}
            leaseSeconds | {"source":"paris","target":"rome","mbps":1,"leaseSeconds":"soon"}
            leaseSeconds | {"source":"paris","target":"rome","mbps":1,"leaseSeconds":""}
            leaseSecond  | {"source":"paris","target":"rome","mbps":1,"leaseSecond":5}
            body         | {"source":"paris",
            body         | []
            body         | null
            body         | ''
            """)
    void badFlowIsRefusedWithAProblemThatNamesTheField(String field, String json) {
        assertProblem(sample.send("POST", "/api/flows", json), 400, field);
    }

    @Test
    void clientThatAcceptsNoJsonIsRefusedBeforeItsFlowIsAdded() {
        var request = RestClient.create(sample.address)
                .post()
                .uri("/api/flows")
                .accept(MediaType.TEXT_HTML)
                .body(Map.of("source", "paris", "target", "rome", "mbps", 1));

        assertThatThrownBy(() -> request.retrieve().toBodilessEntity())
                .isInstanceOf(HttpClientErrorException.NotAcceptable.class);
        assertThat(sample.flows()).isEmpty();
    }

    @Test
    void hugeBodyIsRefused() {
        String json = "{\"source\":\"" + "x".repeat(200_000) + "\",\"target\":\"rome\",\"mbps\":1}";
        assertProblem(sample.send("POST", "/api/flows", json), 400, "body");
    }

    @ParameterizedTest
    @CsvSource({"{}", "{\"up\":null}", "{\"up\":7}", "{\"up\":\"maybe\"}"})
    void badLinkStateIsRefused(String json) {
        long link = sample.network().links().get(0).id();
        assertProblem(sample.send("PUT", "/api/links/" + link, json), 400, "up");
    }

    @ParameterizedTest
    @CsvSource({"1", "-1", "987654321", "99999999999999999999", "abc"})
    void idOfNothingOrOfANodeIsNotFound(String id) {
        assertProblem(sample.send("GET", "/api/flows/" + id, ""), 404, "id");
        assertProblem(sample.send("DELETE", "/api/flows/" + id, ""), 404, "id");
        assertProblem(sample.send("PUT", "/api/links/" + id, "{\"up\":false}"), 404, "id");
    }

    @Test
    void limitOnFlowsIsExactWhenClientsRace() throws Exception {
        Reservations reservations = sample.worldBean(Reservations.class);
        IntStream.range(0, 9_900).forEach(i -> reservations.addFlow("paris", "frankfurt", 1, null));
        String json = "{\"source\":\"paris\",\"target\":\"rome\",\"mbps\":1}";

        var replies = Crowd.run(8, client -> IntStream.range(0, 25)
                .mapToObj(i -> sample.send("POST", "/api/flows", json))
                .toList());

        assertThat(replies)
                .filteredOn(reply -> reply.getStatusCode().value() == 201)
                .hasSize(100);
        assertThat(replies)
                .filteredOn(reply -> reply.getStatusCode().value() == 429)
                .hasSize(100)
                .allSatisfy(reply -> {
                    assertThat(reply.getHeaders().getContentType()).isEqualTo(MediaType.APPLICATION_PROBLEM_JSON);
                    assertThat(reply.getBody().path("detail").asString()).contains("10000 flows");
                });
        assertThat(sample.flows()).hasSize(10_000);
        sample.endFlow(sample.flows().get(0).id());
        assertThat(sample.send("POST", "/api/flows", json).getStatusCode().value())
                .isEqualTo(201);
        sample.flows().forEach(flow -> reservations.endFlow(flow.id()));
    }

    private static void assertProblem(ResponseEntity<JsonNode> reply, int status, String field) {
        assertThat(reply.getStatusCode().value()).isEqualTo(status);
        assertThat(reply.getHeaders().getContentType()).isEqualTo(MediaType.APPLICATION_PROBLEM_JSON);
        assertThat(reply.getBody().path("status").asInt()).isEqualTo(status);
        assertThat(reply.getBody().path("field").asString()).isEqualTo(field);
        assertThat(reply.getBody().path("detail").asString()).contains(field);
    }
}
