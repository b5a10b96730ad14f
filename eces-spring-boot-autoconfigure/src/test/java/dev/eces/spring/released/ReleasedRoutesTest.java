package dev.eces.spring.released;

import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.Option;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.spring.Fixtures.Velocity;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;

/** Scripts call these routes and read these fields. A release adds rows; none is ever changed or taken away. */
@SpringBootTest(
        classes = {ReleasedRoutesTest.Application.class, Tracker.class, ReleasedRoutesTest.Launcher.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "eces.tick.enabled=false",
            "management.endpoints.web.exposure.include=eces",
            "management.endpoint.eces.show-values=always"
        })
class ReleasedRoutesTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final Configuration AS_LIST =
            Configuration.builder().options(Option.ALWAYS_RETURN_LIST).build();

    @LocalServerPort
    int port;

    static class Launcher extends EntitySystem {
        @ComponentStateIs(State = ComponentStatus.New)
        void launch(Position position) {
            if (position.x == 3) {
                position.getEntity().add(new Velocity());
            }
        }
    }

    @EnableAutoConfiguration
    static class Application {
        @Bean
        ApplicationRunner seed(Controller controller, Engine engine) {
            return arguments -> {
                spawn(controller, new Position(0));
                spawn(controller, new Velocity());
                spawn(controller, new Position(2));
                spawn(controller, new Position(3));
                engine.update(1);
            };
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                | $                       | entities uptimeMillis ticks droppedTicks queuedAsyncCalls
            ''                | ticks                   | calls errors totalMillis maxMillis
            ''                | systems[*]              | name type calls errors totalMillis maxMillis updates
            ''                | systems[*].listeners[*] | method component event priority async atomic
            ''                | systems[*].listeners[*] | calls errors totalMillis maxMillis
            ''                | components[*]           | name type owner count
            ''                | causes[*]               | system listener component event count
            ''                | causes[*].heardBy[*]    | system listener
            /entities?limit=1 | $                       | entities next
            /entities         | entities[*]             | id components
            /entities/0       | $                       | id valuesShown components
            /entities/0       | components[*]           | name type fields
            /entities/99      | $                       | status detail
            """)
    void replyKeepsItsFields(String route, String path, String fields) throws Exception {
        // A null field is left out, so one object that has them all is enough.
        assertThat(JsonPath.using(AS_LIST).parse(get(route).body()).<List<Map<String, Object>>>read(path))
                .anySatisfy(object -> assertThat(object).containsKeys(fields.split(" ", -1)));
    }

    @ParameterizedTest
    @CsvSource({
        "'', 200, json",
        "/entities, 200, application/json",
        "/entities/0, 200, application/json",
        "/entities/99, 404, application/json",
        "/entities?limit=0, 400, application/json",
        "/explorer, 200, text/html"
    })
    void routeKeepsItsStatusAndMediaType(String route, int status, String mediaType) throws Exception {
        HttpResponse<String> reply = get(route);

        assertThat(reply.statusCode()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).contains(mediaType);
    }

    @Test
    void pagingKeepsItsParameters() throws Exception {
        String page = get("/entities?with=Position&after=0&limit=1").body();

        assertThat(JsonPath.<List<Integer>>read(page, "entities[*].id")).containsExactly(2);
    }

    private HttpResponse<String> get(String route) throws IOException, InterruptedException {
        URI address = URI.create("http://127.0.0.1:" + port + "/actuator/eces" + route);
        return CLIENT.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    }
}
