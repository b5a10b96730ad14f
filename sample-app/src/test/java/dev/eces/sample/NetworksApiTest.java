package dev.eces.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.sample.network.Reservations;
import dev.eces.sample.network.Uploads;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.topology.Topology.Site;
import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.spring.worlds.Worlds;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

class NetworksApiTest {
    private static final int LARGEST = 16 * 1024 * 1024;
    private static final String PAIR = chain(List.of("a", "b"));
    private static final String FLOW = "{\"source\":\"a\",\"target\":\"b\",\"mbps\":1}";

    @AutoClose
    static final RunningSample sample = RunningSample.quiet();

    private final Worlds worlds = sample.bean(Worlds.class);

    @AfterEach
    void deleteTheUploads() {
        worlds.names().stream().filter(name -> !name.equals("built-in")).forEach(worlds::delete);
    }

    @Test
    void networksKeepTheirOwnFlowsOutagesAndEvents() {
        assertThat(status(sample.upload("one", PAIR))).isEqualTo(201);
        assertThat(status(sample.upload("two", PAIR))).isEqualTo(201);
        SampleClient one = sample.in("one");
        SampleClient two = sample.in("two");

        FlowView flow = one.addFlow("a", "b", 700);
        two.switchLink(two.network().links().get(0).id(), false);

        assertThat(sample.names()).containsExactly("built-in", "one", "two");
        assertThat(one.flows()).containsExactly(flow);
        assertThat(one.network().links()).singleElement().matches(link -> link.up() && link.reservedMbps() == 700);
        assertThat(two.network().links()).singleElement().matches(link -> !link.up() && link.reservedMbps() == 0);
        assertThat(two.flows()).isEmpty();
        assertThat(sample.flows()).isEmpty();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(sample.get("/api/networks/two/events", String.class))
                        .contains("is down")
                        .doesNotContain("Flow"));
    }

    @Test
    void routesWithoutANameMeanTheDefaultNetworkWhichStays() {
        FlowView flow = sample.addFlow("lisbon", "paris", 1);

        assertThat(sample.defaultName()).isEqualTo("built-in");
        assertThat(sample.get("/api/networks/built-in", NetworkView.class)).isEqualTo(sample.network());
        assertProblem(sample.upload("built-in", PAIR), 409, "name");
        assertProblem(sample.send("DELETE", "/api/networks/built-in", ""), 409, "name");
        sample.in("built-in").endFlow(flow.id());
        assertThat(sample.flows()).isEmpty();
    }

    @Test
    void nameIsTakenUntilItsNetworkIsDeletedWithItsFlows() {
        sample.upload("one", PAIR);
        sample.in("one").addFlow("a", "b", 1);
        String other = chain(List.of("x", "y", "z"));

        assertProblem(sample.upload("one", other), 409, "name");
        assertThat(sample.in("one").flows()).hasSize(1);
        assertThat(status(sample.send("DELETE", "/api/networks/one", ""))).isEqualTo(204);
        assertIsNoNetwork("one");
        assertProblem(sample.send("DELETE", "/api/networks/one", ""), 404, "name");

        assertThat(status(sample.upload("one", other))).isEqualTo(201);
        assertThat(sample.in("one").flows()).isEmpty();
        assertThat(ids("one")).containsExactly("x", "y", "z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "default",
                "v1.2.json",
                "...",
                "a/b",
                "../../flows",
                "/",
                "a\\b",
                "<b>&\"'",
                "Zürich 東京 🚀",
                "100%",
                "%2F",
                "a;b=c?d#e+f",
                " {x} ",
                "${user.home}"
            })
    void nameIsOnlyText(String name) {
        URI network = sample.upload(name, PAIR).getHeaders().getLocation();
        URI flow = sample.send("POST", network + "/flows", FLOW).getHeaders().getLocation();

        assertThat(sample.names()).containsExactlyInAnyOrder("built-in", name);
        assertThat(sample.get(network.toString(), NetworkView.class).name()).isEqualTo(name);
        assertThat(sample.in(name).flows()).containsExactly(sample.get(flow.toString(), FlowView.class));
        assertThat(status(sample.send("DELETE", network.toString(), ""))).isEqualTo(204);
        assertIsNoNetwork(name);
    }

    @Test
    void nameThatNoWorldOrUrlCanHaveIsRefused() {
        for (String name : List.of("x".repeat(201), "two\nlines", "eces-sample", ".", "..")) {
            assertProblem(sample.upload(name, PAIR), 400, "name");
        }
        assertThat(worlds.names()).containsExactly("built-in");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<graphml><graph>",
                "<!DOCTYPE graphml><graphml/>",
                "<graphml><graph><node id='a'/><edge source='a' target='b'/></graph></graphml>"
            })
    void badFileLeavesNothingBehind(String file) {
        assertProblem(sample.upload("bad", file), 400, "body");
        assertThat(worlds.names()).containsExactly("built-in");
    }

    @Test
    void fileOverTheLimitIsRefusedBeforeItIsSent() throws Exception {
        URI address = URI.create(sample.address);
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write("PUT /api/networks/huge HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n"
                            .formatted(LARGEST + 1)
                            .getBytes(UTF_8));

            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
                    .startsWith("HTTP/1.1 413");
        }
    }

    @Test
    void limitIsExactForAFileOfUnknownLength() throws Exception {
        assertThat(stream(PAIR + " ".repeat(LARGEST + 1 - PAIR.length()))).isEqualTo(413);
        assertThat(worlds.names()).containsExactly("built-in");
        assertThat(stream(PAIR + " ".repeat(LARGEST - PAIR.length()))).isEqualTo(201);
    }

    @Test
    void nodesLinksAndFlowsThatOutgrowACallCrossWhole() {
        // Each of the three lists has about 5 MB.
        List<String> ids =
                IntStream.range(0, 180).mapToObj(i -> i + "東".repeat(4_900)).toList();
        assertThat(status(sample.upload("large", chain(ids)))).isEqualTo(201);
        Reservations reservations = sample.worldBean("large", Reservations.class);
        ids.forEach(id -> reservations.addFlow(ids.get(0), ids.get(1), 1, null));

        NetworkView network = sample.in("large").network();
        List<FlowView> flows = sample.in("large").flows();

        assertThat(network.nodes()).extracting(Site::id).isEqualTo(ids);
        assertThat(network.links()).extracting(LinkView::target).isEqualTo(ids.subList(1, ids.size()));
        assertThat(flows).extracting(FlowView::id).hasSize(180).isSorted().doesNotHaveDuplicates();
        Books.assertSettled(network, flows);
    }

    @Test
    void ofUploadsThatRaceForANameOneWinsWhole() throws Exception {
        List<Integer> winners = Crowd.run(6, client -> {
            int status = status(sample.upload("race", chain(List.of("a" + client, "b" + client))));
            assertThat(status).isIn(201, 409);
            return status == 201 ? List.of(client) : List.of();
        });

        assertThat(winners).hasSize(1);
        assertThat(ids("race")).containsExactly("a" + winners.get(0), "b" + winners.get(0));
    }

    @Test
    void partsOfTwoUploadsDoNotMixAndOneThatLostAPartBuildsNothing() {
        worlds.create("one");
        Uploads uploads = worlds.in("one", Uploads.class);
        UUID lossy = UUID.randomUUID();
        UUID first = UUID.randomUUID();
        UUID second = UUID.randomUUID();
        uploads.add(first, site("a"), List.of());
        uploads.add(second, site("x"), List.of());
        uploads.add(lossy, site("m"), List.of());
        uploads.add(first, site("b"), List.of());

        assertThatThrownBy(() -> uploads.finish(lossy, "lossy", 2)).isInstanceOf(WorldUnavailableException.class);
        assertThat(uploads.finish(first, "first", 2)).isTrue();
        assertThat(uploads.finish(second, "second", 1)).isFalse();
        assertThat(ids("one")).containsExactly("a", "b");
    }

    @Test
    void uploadThatBrokeOffIsNoNetworkAndLeavesItsNameFree() {
        worlds.create("half");
        worlds.in("half", Uploads.class).add(UUID.randomUUID(), site("lost"), List.of());

        assertIsNoNetwork("half");
        assertThat(status(sample.upload("half", PAIR))).isEqualTo(201);
        assertThat(ids("half")).containsExactly("a", "b");
    }

    @Test
    void startFillsAnEmptyDefaultWorldAndADamagedNetworkHarmsNoOther(@TempDir Path folder) throws Exception {
        try (RunningSample first = RunningSample.storedIn(folder, "--sample.demo-traffic=false")) {
            first.bean(Worlds.class).create("empty");
            first.upload("damaged", chain(List.of("fragile", "b")));
        }
        try (Connection database = DriverManager.getConnection(RunningSample.databaseIn(folder));
                Statement sql = database.createStatement()) {
            assertThat(sql.executeUpdate("UPDATE eces_component SET data = '{' WHERE data LIKE '%fragile%'"))
                    .isPositive();
        }

        try (RunningSample second = RunningSample.storedIn(
                folder, "--sample.demo-traffic=false", "--sample.network=empty", "--logging.level.dev.eces=off")) {
            ResponseEntity<JsonNode> reply = second.send("POST", "/api/networks/damaged/flows", FLOW);

            assertThat(status(reply)).isEqualTo(503);
            assertThat(reply.getHeaders().getContentType()).isEqualTo(MediaType.APPLICATION_PROBLEM_JSON);
            assertThat(reply.getBody().path("detail").asString()).contains("Nothing has changed");
            assertThat(second.network().nodes()).hasSize(15);
            assertThat(second.names()).containsExactly("built-in", "damaged", "empty");
            assertThat(status(second.send("DELETE", "/api/networks/damaged", "")))
                    .isEqualTo(204);
        }
    }

    /** Sends it in chunks, and with the type that {@code curl --data-binary} gives it. */
    private static int stream(String file) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(sample.address + "/api/networks/streamed"))
                .header("Content-Type", MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                .PUT(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(file.getBytes(UTF_8))))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    private static String chain(List<String> ids) {
        return "<graphml><graph>"
                + ids.stream().map("<node id='%s'/>"::formatted).collect(joining())
                + IntStream.range(1, ids.size())
                        .mapToObj(i -> "<edge source='%s' target='%s'/>".formatted(ids.get(i - 1), ids.get(i)))
                        .collect(joining())
                + "</graph></graphml>";
    }

    private static List<Site> site(String id) {
        return List.of(new Site(id, id, null, null));
    }

    private static List<String> ids(String name) {
        return sample.in(name).network().nodes().stream().map(Site::id).toList();
    }

    private static void assertIsNoNetwork(String name) {
        String path = SampleClient.pathOf(name);
        assertThat(sample.names()).doesNotContain(name);
        for (String route : List.of("", "/network", "/flows", "/flows/1", "/events")) {
            assertProblem(sample.send("GET", path + route, ""), 404, "name");
        }
        assertProblem(sample.send("POST", path + "/flows", FLOW), 404, "name");
        assertProblem(sample.send("DELETE", path + "/flows/1", ""), 404, "name");
        assertProblem(sample.send("PUT", path + "/links/1", "{\"up\":true}"), 404, "name");
    }

    private static int status(ResponseEntity<JsonNode> reply) {
        return reply.getStatusCode().value();
    }

    private static void assertProblem(ResponseEntity<JsonNode> reply, int status, String field) {
        assertThat(status(reply)).isEqualTo(status);
        assertThat(reply.getHeaders().getContentType()).isEqualTo(MediaType.APPLICATION_PROBLEM_JSON);
        assertThat(reply.getBody().path("field").asString()).isEqualTo(field);
        assertThat(reply.getBody().path("detail").asString()).contains(field);
    }
}
