package dev.eces.spring.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import com.sun.management.ThreadMXBean;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.spring.endpoint.Replies.EntityDetail;
import dev.eces.spring.endpoint.Replies.IncomingLinks;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.test.annotation.DirtiesContext;

/** Entity 0 is a vehicle, 1 a truck, 2 a permit, 3 a convoy of both, 4 cargo on the first, and the rest on the truck. */
@SpringBootTest(
        classes = {KeysEndpointTest.Application.class, MvcEndpointTest.Login.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "eces.tick.enabled=false",
            "management.endpoints.web.exposure.include=eces",
            "management.endpoint.eces.show-values=when-authorized",
            "management.endpoint.eces.roles=operator"
        })
@DirtiesContext
class KeysEndpointTest {
    private static final int CROWD = 300_000;
    private static final String ODD_PLATE = " <b>é, a&b=c+d/%20 ";

    static class Vehicle extends Component {
        @Key
        final String plate;

        @Indexed
        final int seats = 2;

        int load;

        Vehicle(String plate) {
            this.plate = plate;
        }
    }

    static class Truck extends Vehicle {
        Truck(String plate) {
            super(plate);
        }
    }

    record Slot(int row, int column) {}

    static class Numbered<K> extends Component {
        @Key
        final K number;

        Numbered(K number) {
            this.number = number;
        }
    }

    static class Permit extends Numbered<Long> {
        @Key
        final short gate = 7;

        @Key
        final char zone = 'z';

        @Key
        final BigDecimal fee = new BigDecimal("1.50");

        @Key
        final UUID token = new UUID(0, 1);

        @Key
        final DayOfWeek day = DayOfWeek.MONDAY;

        @Key
        final Set<String> aliases = Set.of("blue", "");

        @Key
        final Slot slot = new Slot(1, 2);

        Permit() {
            super(Long.MAX_VALUE);
        }
    }

    static class Convoy extends Component {
        @Linked
        final List<Entity> vehicles;

        Convoy(Entity... vehicles) {
            this.vehicles = List.of(vehicles);
        }
    }

    static class Cargo extends Component {
        @Linked(OnRemoval.DETACH)
        final Entity vehicle;

        Cargo(Entity vehicle) {
            this.vehicle = vehicle;
        }
    }

    @EnableAutoConfiguration
    static class Application {
        @Bean
        ApplicationRunner seed(Controller controller) {
            return arguments -> {
                Entity van = controller.createEntity().add(new Vehicle(ODD_PLATE));
                Entity truck = controller.createEntity().add(new Truck("AB-123"));
                controller.createEntity().add(new Permit());
                controller.createEntity().add(new Convoy(van, truck));
                controller.createEntity().add(new Cargo(van));
                for (int i = 0; i < CROWD; i++) {
                    controller.createEntity().add(new Cargo(truck));
                }
            };
        }
    }

    @LocalServerPort
    int port;

    @Autowired
    Controller controller;

    @Test
    void markedFieldsAreListedForEverybody() throws Exception {
        DocumentContext root = JsonPath.parse(get("", "guest").body());

        assertThat(root.<Boolean>read("valuesShown")).isFalse();
        assertThat(json("").<Boolean>read("valuesShown")).isTrue();
        assertThat(root.<List<Map<String, Object>>>read("components[?(@.name != 'Permit')].indexes[*]"))
                .extracting(index -> "%s %s %s %s"
                        .formatted(
                                index.get("field"), index.get("kinds"), index.get("valueType"), index.get("onRemoval")))
                .containsExactly(
                        "vehicle [\"linked\"] Entity DETACH",
                        "vehicles [\"linked\"] Entity REFUSE",
                        "plate [\"key\"] String null",
                        "seats [\"indexed\"] Integer null",
                        "plate [\"key\"] String null",
                        "seats [\"indexed\"] Integer null");
        assertThat(root.<List<String>>read("components[*].indexes[?(@.searchable == false)].field"))
                .containsOnly("vehicle", "vehicles", "seats", "slot");
        assertThat(json("/entities/1").<List<String>>read("components[0].indexes[*].field"))
                .containsExactly("plate", "seats");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            key=Vehicle.plate&value=AB-123                                         | [1]
            key=Truck.plate&value=AB-123                                           | [1]
            key=dev.eces.spring.endpoint.KeysEndpointTest$Truck.plate&value=AB-123 | [1]
            key=Vehicle.plate&value=ab-123                                         | []
            key=Vehicle.plate&value=AB-123&with=Cargo                              | []
            key=Permit.number&value=9223372036854775807                            | [2]
            key=Permit.gate&value=%207%20                                          | [2]
            key=Permit.zone&value=z                                                | [2]
            key=Permit.fee&value=1.50                                              | [2]
            key=Permit.token&value=00000000-0000-0000-0000-000000000001            | [2]
            key=Permit.day&value=MONDAY                                            | [2]
            key=Permit.aliases&value=blue                                          | [2]
            key=Permit.aliases&value=                                              | [2]
            link=Convoy.vehicles&value=1                                           | [3]
            link=Cargo.vehicle&value=0                                             | [4]
            link=Cargo.vehicle&value=0&after=4                                     | []
            link=Cargo.vehicle&value=999999                                        | []
            link=Cargo.vehicle&value=1&limit=2                                     | [5,6]
            link=Cargo.vehicle&value=1&with=Convoy                                 | []
            link=Cargo.vehicle&value=1&after=300002                                | [300003,300004]
            """)
    void entitiesAreFoundByKeyAndByLink(String query, String ids) throws Exception {
        assertThat(json("/entities?" + query).<Object>read("entities[*].id")).hasToString(ids);
    }

    @Test
    void textKeyIsTakenLetterForLetterAndASubclassFindsOnlyItsOwn() throws Exception {
        String value = "&value=" + URLEncoder.encode(ODD_PLATE, StandardCharsets.UTF_8);

        assertThat(json("/entities?key=Vehicle.plate" + value).<List<Integer>>read("entities[*].id"))
                .containsExactly(0);
        assertThat(json("/entities?key=Truck.plate" + value).<List<Integer>>read("entities[*].id"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            key=Vehicle.plate                                | takes 'value'
            value=AB-123                                     | either 'key' or 'link'
            key=Vehicle.plate&link=Cargo.vehicle&value=1     | either 'key' or 'link'
            key=plate&value=1                                | Truck.plate, Vehicle.plate.
            key=Vehicle.seats&value=2                        | which is no key
            link=Vehicle.plate&value=1                       | It knows: Cargo.vehicle, Convoy.vehicles.
            link=Cargo.vehicle&value=van                     | a whole number
            key=Permit.slot&value=1                          | of type Slot
            key=Permit.number&value=9223372036854775808      | type, Long,
            key=Permit.gate&value=                           | type, Short,
            key=Permit.zone&value=zz                         | type, Character,
            key=Permit.fee&value=1,50                        | type, BigDecimal,
            key=Permit.token&value=1                         | type, UUID,
            key=Permit.day&value=Monday                      | type, DayOfWeek,
            """)
    void badSearchIsRefusedWithItsCause(String query, String cause) throws Exception {
        HttpResponse<String> reply = get("/entities?" + query, "operator");

        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(JsonPath.<String>read(reply.body(), "detail")).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"key=Vehicle.plate&value=AB-123", "key=Vehicle.plate&value=no", "link=Cargo.vehicle&value=0"})
    void whoeverSeesNoValuesCannotSearch(String query) throws Exception {
        HttpResponse<String> reply = get("/entities?" + query, "guest");

        assertThat(reply.statusCode()).isEqualTo(403);
        assertThat(JsonPath.<String>read(reply.body(), "detail")).contains("show-values");
    }

    @Test
    void linksShowBothWaysButOnlyWithValues() throws Exception {
        assertThat(json("/entities/4").<Integer>read("components[0].fields.vehicle.entityId"))
                .isZero();
        assertThat(json("/entities/0").<List<Map<String, Object>>>read("linkedFrom"))
                .containsExactly(
                        Map.of("component", "Cargo", "field", "vehicle", "count", 1, "entities", List.of(4)),
                        Map.of("component", "Convoy", "field", "vehicles", "count", 1, "entities", List.of(3)));
        assertThat(get("/entities/0", "guest").body()).contains("plate").doesNotContain("Cargo", "Convoy");
    }

    @Test
    void crowdThatLinksToOneEntityIsCountedButNotCopied() {
        EntityBrowser browser = new EntityBrowser(controller, Disclosure.ALL);
        browser.detail(1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long before = threads.getCurrentThreadAllocatedBytes();
        EntityDetail truck = browser.detail(1);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes, under one a link")
                .isLessThan(CROWD);
        assertThat(truck.linkedFrom())
                .contains(new IncomingLinks(
                        "Cargo",
                        "vehicle",
                        CROWD,
                        LongStream.range(5, 15).boxed().toList()));
    }

    private DocumentContext json(String path) throws Exception {
        HttpResponse<String> reply = get(path, "operator");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JsonPath.parse(reply.body());
    }

    private HttpResponse<String> get(String path, String role) throws Exception {
        URI address = URI.create("http://127.0.0.1:" + port + "/actuator/eces" + path);
        return EndpointContract.send(HttpRequest.newBuilder(address).header("Role", role));
    }
}
