package dev.eces.spring;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.store.testing.ChildJvm;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;

/** A filtering class loader hides a library from conditions alone. Only a JVM without it shows that nothing links to it. */
class OptionalLibrariesTest {
    private static final List<String> PARTS =
            List.of("Metrics", "HealthIndicator", "Endpoint", "Jackson2Module", "Jackson3Module");

    @EnableAutoConfiguration
    static class Application {
        public static void main(String[] args) {
            try (ConfigurableApplicationContext context =
                    SpringApplication.run(new Class<?>[] {Application.class, Tracker.class}, args)) {
                context.getBean(Controller.class).createEntity().add(new Position(7));
                System.out.println("heard " + context.getBean(Tracker.class).heard());
                System.out.println("parts "
                        + PARTS.stream().filter(part -> has(context, part)).collect(joining(" ")));
            }
        }

        private static boolean has(ConfigurableApplicationContext context, String part) {
            return context.containsBean("eces" + part) || context.containsBean("dev.eces.spring.jackson." + part);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tracing|brave|jackson-(core|databind)-3|jackson-4|security|eces-store, Metrics HealthIndicator Endpoint Jackson2Module",
        "micrometer-(core|registry|jakarta|metrics|tracing)|jackson-(databind-2|datatype|module)|jackson2, HealthIndicator Endpoint Jackson3Module",
        "actuator|spring-boot-health|spring-boot-micrometer, Jackson2Module Jackson3Module"
    })
    void applicationStartsWithoutSomeLibrariesAndHasThePartsForTheOthers(String absent, String parts) {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !artifact(Path.of(entry)).matches(".*(" + absent + ").*"))
                .collect(joining(File.pathSeparator));
        try (ChildJvm child = ChildJvm.start(
                List.of("-cp", classPath),
                Application.class,
                "--spring.main.web-application-type=none",
                "--logging.level.root=ERROR",
                "--management.endpoints.web.exposure.include=eces,health")) {
            assertThat(child.awaitLine("heard")).isEqualTo("heard [7]");
            assertThat(child.awaitLine("parts")).isEqualTo("parts " + parts);
        }
    }

    private static String artifact(Path entry) {
        return String.valueOf(
                (entry.endsWith("target/classes") ? entry.getParent().getParent() : entry).getFileName());
    }
}
