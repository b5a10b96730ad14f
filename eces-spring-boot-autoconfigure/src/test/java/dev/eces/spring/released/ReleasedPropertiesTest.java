package dev.eces.spring.released;

import static dev.eces.spring.Fixtures.runner;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.eces.core.Controller;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Mover;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Applications set these names. A release adds rows; none is ever changed or taken away. */
class ReleasedPropertiesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eces.enabled                         | java.lang.Boolean               | true
            eces.lock-timeout                    | java.time.Duration              | 30s
            eces.listeners.async-queue-capacity  | java.lang.Integer               | 65536
            eces.listeners.max-cascade-events    | java.lang.Integer               | 1000000
            eces.tick.enabled                    | java.lang.Boolean               | true
            eces.tick.interval                   | java.time.Duration              | 50ms
            eces.metrics.enabled                 | java.lang.Boolean               | true
            management.endpoint.eces.roles       | java.util.Set<java.lang.String> |
            management.endpoint.eces.show-values | org.springframework.boot.actuate.endpoint.Show   | never
            management.endpoint.eces.access      | org.springframework.boot.actuate.endpoint.Access | read_only
            """)
    void propertyKeepsItsNameTypeAndDefault(String name, String type, String defaultValue) throws IOException {
        assertThat(metadataOf(name)).singleElement().satisfies(property -> {
            assertThat(property).containsEntry("type", type);
            Object actual = property.get("defaultValue");
            assertThat(actual == null ? null : actual.toString().replace('-', '_'))
                    .isEqualTo(defaultValue);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "eces.lock-timeout",
        "eces.listeners.async-queue-capacity",
        "eces.listeners.max-cascade-events",
        "eces.tick.interval"
    })
    void limitIsReadUnderItsName(String name) {
        runner().withPropertyValues(name + "=0")
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining(name));
    }

    @Test
    void lockTimeoutReachesTheController() {
        runner().withPropertyValues("eces.lock-timeout=7s").run(context -> assertThat(
                        ControllerAccess.of(context.getBean(Controller.class)).lockTimeout())
                .isEqualTo(Duration.ofSeconds(7)));
    }

    // Conditions read the switches by a name of their own, which the metadata does not show.
    @Test
    void switchesAreReadUnderTheirNames() {
        var application = runner().withBean(Mover.class).withBean(MeterRegistry.class, SimpleMeterRegistry::new);

        application.run(context -> {
            assertThat(context).hasSingleBean(Controller.class).hasSingleBean(TickLoop.class);
            assertThat(context.getBean(MeterRegistry.class).getMeters()).isNotEmpty();
        });
        application.withPropertyValues("eces.enabled=false").run(context -> assertThat(context)
                .doesNotHaveBean(Controller.class));
        application.withPropertyValues("eces.tick.enabled=false").run(context -> assertThat(context)
                .doesNotHaveBean(TickLoop.class));
        application.withPropertyValues("eces.metrics.enabled=false").run(context -> assertThat(
                        context.getBean(MeterRegistry.class).getMeters())
                .isEmpty());
    }

    private static List<Map<String, Object>> metadataOf(String name) throws IOException {
        List<Map<String, Object>> found = new ArrayList<>();
        for (Resource file : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            found.addAll(JsonPath.<List<Map<String, Object>>>read(
                    file.getContentAsString(StandardCharsets.UTF_8), "properties[?(@.name == '" + name + "')]"));
        }
        return found;
    }
}
