package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** What the endpoint promises on every web stack. Entities 0 to 4 have a position, and 5 has a note. */
abstract class EndpointContract {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static class Note extends Component {
        String text = "<script>alert('é')</script>";
        Entity about;
        Object nothing;
    }

    static class Launcher extends RootSystem {
        @ComponentStateIs(State = ComponentStatus.New)
        void launch(Position position) {
            if (position.x == 3) {
                throw new IllegalStateException("unlucky");
            }
            if (position.x % 2 == 0) {
                controller.getMapper(Velocity.class).attachComponent(position, new Velocity());
            }
        }
    }

    static class Writer extends EntitySystem {
        @Override
        public void update(float deltaTime) {
            Note note = new Note();
            note.about = getEngine().getController().getEntity(1);
            getEngine().addEntity(new Entity().add(note));
        }
    }

    @EnableAutoConfiguration
    @Import({Launcher.class, Writer.class})
    static class Application {
        @Bean
        ApplicationRunner seed(Controller controller, Engine engine) {
            return arguments -> {
                for (int x = 0; x < 5; x++) {
                    spawn(controller, new Position(x));
                }
                engine.update(1);
            };
        }
    }

    abstract String endpoint();

    @Test
    void rootCountsSystemsComponentsAndCauses() throws Exception {
        DocumentContext root = json("");
        assertThat(root.<Integer>read("entities")).isEqualTo(6);
        assertThat(root.<List<Map<String, Object>>>read("systems[?(@.name == 'Launcher')].listeners[*]"))
                .singleElement()
                .satisfies(listener -> assertThat(listener)
                        .containsAllEntriesOf(Map.of(
                                "method", "launch", "component", "Position", "event", "new", "calls", 5, "errors", 1))
                        .hasEntrySatisfying("maxMillis", max -> assertThat(((Number) max).doubleValue())
                                .isPositive()));
        assertThat(root.<List<Integer>>read("systems[?(@.name == 'Writer')].updates.calls"))
                .containsExactly(1);
        assertThat(root.<List<String>>read("components[*].name")).containsExactly("Note", "Position", "Velocity");
        assertThat(root.<List<Integer>>read("components[*].count")).containsExactly(1, 5, 3);
        assertThat(root.<String>read("components[1].owner")).isEqualTo("Tracker");
        assertThat(root.<List<Map<String, Object>>>read("causes"))
                .extracting(cause -> "%s.%s %s %s %s"
                        .formatted(
                                cause.get("system"),
                                cause.get("listener"),
                                cause.get("component"),
                                cause.get("event"),
                                cause.get("count")))
                .containsExactly(
                        "null.null Position new 5", "Launcher.launch Velocity new 3", "Writer.null Note new 1");
        assertThat(root.<List<String>>read("causes[0].heardBy[*].listener")).containsExactly("launch");
    }

    @Test
    void entitiesArePagedById() throws Exception {
        DocumentContext first = json("/entities?limit=4");
        assertThat(first.<List<Integer>>read("entities[*].id")).containsExactly(0, 1, 2, 3);
        assertThat(first.<List<String>>read("entities[0].components")).containsExactly("Position", "Velocity");
        DocumentContext last = json("/entities?limit=2&after=" + first.read("next"));
        assertThat(last.<List<Integer>>read("entities[*].id")).containsExactly(4, 5);
        assertThat(last.<Map<String, Object>>read("$").get("next")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            with=Velocity                           | [0,2,4]
            with=Velocity&after=0&limit=1000        | [2,4]
            with=Position,Velocity                  | [0,2,4]
            with=Position&with=Note                 | []
            with=dev.eces.spring.Fixtures$Velocity  | [0,2,4]
            with=Component&after=3                  | [4,5]
            with=&after=4                           | [5]
            after=9223372036854775807               | []
            """)
    void entitiesAreFilteredByComponent(String query, String ids) throws Exception {
        assertThat(json("/entities?" + query).<Object>read("entities[*].id")).hasToString(ids);
    }

    @ParameterizedTest
    @CsvSource({
        "/entities?limit=0, 400, limit",
        "/entities?limit=1001, 400, at most 1000",
        "/entities?limit=ten, 400, limit",
        "/entities?after=-2, 400, after",
        "/entities?after=99999999999999999999, 400, after",
        "/entities?with=Flow, 400, Position",
        "/entities/x, 400, id",
        "/entities/77, 404, 77",
        "/entities/-1, 404, -1",
        "/other, 404, explorer",
        "/explorer/1, 404, entities"
    })
    void badRequestIsRefusedWithItsCause(String path, int status, String cause) throws Exception {
        HttpResponse<String> response =
                send(request(path).header("Accept", "text/html,application/xml;q=0.9,*/*;q=0.8"));
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json");
        assertThat(JsonPath.<String>read(response.body(), "detail")).contains(cause);
    }

    @Test
    void explorerHasNothingInlineAndLoadsOnlyItsOwnFiles() throws Exception {
        HttpResponse<String> page = send(request("/explorer"));
        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(page.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/html");
        assertThat(page.body())
                .startsWith("<!doctype html>")
                .contains("id=\"causes\"")
                .doesNotContain("<style", "style=", "<script>");
        assertThat(Pattern.compile("(?:src|href)=\"(.*?)\"")
                        .matcher(page.body())
                        .results()
                        .map(match -> match.group(1)))
                .containsExactly("explorer.svg", "explorer.css", "explorer.js");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /explorer.js  | */*                                | text/javascript | µs
            /explorer.css | text/css,*/*;q=0.1                 | text/css        | --accent
            /explorer.svg | image/webp,image/svg+xml,*/*;q=0.8 | image/svg+xml   | <svg
            """)
    void explorersFilesComeAsABrowserAsksForThem(String path, String accept, String type, String text)
            throws Exception {
        HttpResponse<String> file = send(request(path).header("Accept", accept));
        assertThat(file.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(file.body()).contains(text).doesNotContain("@import", "innerHTML");
    }

    @Test
    void rootListsFailuresAndTheWaitOfTicks() throws Exception {
        DocumentContext root = json("");
        assertThat(root.<List<Map<String, Object>>>read("failures"))
                .singleElement()
                .satisfies(failure -> assertThat(failure)
                        .containsKey("time")
                        .containsAllEntriesOf(Map.of(
                                "system",
                                "Launcher",
                                "listener",
                                "launch",
                                "entity",
                                3,
                                "exception",
                                "java.lang.IllegalStateException")));
        assertThat(root.<Integer>read("tickWaits.calls")).isOne();
    }

    @Test
    void endpointIsReadOnly() throws Exception {
        assertThat(send(request("/entities/1").DELETE()).statusCode()).isEqualTo(405);
    }

    DocumentContext json(String path) throws Exception {
        HttpResponse<String> response = send(request(path));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JsonPath.parse(response.body());
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(endpoint() + path));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
