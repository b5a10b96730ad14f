package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.eces.spring.worlds.Worlds;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.test.annotation.DirtiesContext;

@SpringBootTest(
        classes = {WorldsEndpointTest.Application.class, Rooms.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "server.shutdown=immediate",
            "eces.tick.enabled=false",
            "management.endpoints.web.exposure.include=eces,health",
            "management.endpoint.health.show-details=always",
            "management.endpoint.eces.show-values=always"
        })
@DirtiesContext
class WorldsEndpointTest {
    private static final String ODD = " <b>'a, b' & \"é\"/../%20+?#{x}";
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    @LocalServerPort
    int port;

    @EnableAutoConfiguration
    static class Application {
        @Bean
        ApplicationRunner seed(Worlds worlds) {
            return arguments -> {
                List.of("north", "South", "west", ODD).forEach(worlds::create);
                worlds.in("north", Auction.class).bid("Ann");
                worlds.in("north", Auction.class).bid("Bob");
                worlds.in(ODD, Auction.class).bid("Odd");
            };
        }
    }

    @Test
    void eachOperationShowsTheWorldThatItIsAskedFor() throws Exception {
        assertThat(json("eces").<Integer>read("entities")).isZero();
        assertThat(json("eces?world=north").<Integer>read("entities")).isEqualTo(2);
        assertThat(json("eces/entities?world=north&with=Bid").<List<Integer>>read("entities[*].id"))
                .containsExactly(0, 1);
        assertThat(json("eces/entities/1?world=north").<String>read("components[0].fields.bidder"))
                .isEqualTo("Bob");
        assertThat(get("eces/entities/1?world=west").statusCode()).isEqualTo(404);
    }

    @Test
    void eachWorldHasItsOwnCounts() throws Exception {
        String calls = "systems[?(@.name == 'Crier')].calls";

        soon().atMost(Duration.ofMinutes(1))
                .until(() -> json("eces?world=north").read(calls).equals(List.of(2)));
        assertThat(json("eces?world=west").<List<Integer>>read(calls)).containsExactly(0);
    }

    @Test
    void nameIsOnlyText() throws Exception {
        assertThat(json("eces/entities/0?world=" + URLEncoder.encode(ODD, UTF_8))
                        .<String>read("components[0].fields.bidder"))
                .isEqualTo("Odd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eces", "eces/entities", "eces/entities/0"})
    void unknownWorldGets404AndABadName400(String route) throws Exception {
        HttpResponse<String> unknown = get(route + "?world=%3Cb%3E");
        assertThat(unknown.statusCode()).isEqualTo(404);
        assertThat(unknown.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/json");
        assertThat(JsonPath.<String>read(unknown.body(), "detail")).startsWith("There is no world '<b>'.");

        for (String bad : List.of("", "a%0Ab", "x".repeat(201))) {
            HttpResponse<String> refused = get(route + "?world=" + bad);
            assertThat(refused.statusCode()).isEqualTo(400);
            assertThat(refused.body()).contains("1 to 200 characters");
        }
    }

    @Test
    void worldsAreListedInPagesAndFoundByAPartOfTheirName() throws Exception {
        DocumentContext first = json("eces/worlds?limit=2");
        assertThat(first.<Integer>read("total")).isEqualTo(4);
        assertThat(first.<List<String>>read("worlds[*].name")).containsExactly(ODD, "South");

        DocumentContext last = json("eces/worlds?limit=2&after=" + first.<String>read("next"));
        assertThat(last.<List<String>>read("worlds[*].name")).containsExactly("north", "west");
        assertThat(last.<List<Integer>>read("worlds[*].entities")).containsExactly(2, 0);
        assertThat(last.<List<Object>>read("$[?(@.next)]")).isEmpty();

        assertThat(json("eces/worlds?containing=TH").<List<String>>read("worlds[*].name"))
                .containsExactly("South", "north");
        assertThat(get("eces/worlds?limit=1001").statusCode()).isEqualTo(400);
    }

    @Test
    void healthCountsTheOpenWorlds() throws Exception {
        assertThat(json("health/eces").<Integer>read("details.worlds.open")).isEqualTo(4);
    }

    private DocumentContext json(String route) throws Exception {
        HttpResponse<String> reply = get(route);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JsonPath.parse(reply.body());
    }

    private HttpResponse<String> get(String route) throws Exception {
        URI address = URI.create("http://127.0.0.1:" + port + "/actuator/" + route);
        return CLIENT.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    }
}
