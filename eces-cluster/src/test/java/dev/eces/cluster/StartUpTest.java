package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesStoreAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesWorldsAutoConfiguration;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.worlds.LocalRouter;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;

/** What is decided before a node opens its port or a database. */
class StartUpTest {
    private static final String SEEDS = "eces.cluster.seeds=127.0.0.1:7355";

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    EcesAutoConfiguration.class,
                    EcesStoreAutoConfiguration.class,
                    EcesWorldsAutoConfiguration.class,
                    EcesClusterAutoConfiguration.class));

    @TempDir
    Path folder;

    @Test
    void withoutSeedsTheModuleAddsNoBean() {
        runner.withPropertyValues("eces.cluster.seeds=", "eces.store.url=jdbc:sqlite:" + folder.resolve("eces.db"))
                .run(context -> assertThat(context)
                        .doesNotHaveBean(EcesClusterAutoConfiguration.class)
                        .doesNotHaveBean(Members.class)
                        .hasSingleBean(Store.class)
                        .hasSingleBean(LocalRouter.class));
    }

    @Test
    void sqliteStopsTheStartUpAndMakesNoFile() {
        assertStops(
                runner.withPropertyValues(SEEDS, "eces.store.url=jdbc:sqlite:" + folder.resolve("eces.db")),
                "Set eces.store.url to PostgreSQL");
        assertStops(runner.withPropertyValues(SEEDS), "Set eces.store.url to PostgreSQL");
        assertThat(folder).isEmptyDirectory();
        assertThat(Path.of("eces.db")).doesNotExist();
    }

    @Test
    void missingStoreStopsTheStartUp() {
        assertStops(runner.withPropertyValues(SEEDS, "eces.store.enabled=false"), "leave eces.store.enabled on");
        assertStops(
                runner.withPropertyValues(SEEDS).withClassLoader(new FilteredClassLoader(Store.class)),
                "Add dev.eces:eces-store");
    }

    @Test
    void discoveryMethodMakesAClusterToo() {
        assertStops(
                runner.withPropertyValues("eces.cluster.pekko.discovery.method=config"),
                "Set eces.store.url to PostgreSQL");
    }

    @Test
    void everyPropertyIsDescribed() throws IOException {
        String metadata = Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));

        assertThat(metadata)
                .contains(Stream.of("seeds", "host", "port", "ssl-bundle", "insecure", "pekko")
                        .map(name -> "\"eces.cluster." + name + "\"")
                        .toList());
        assertThat(metadata).contains("Nodes to join", "7355", "management.health.cluster.enabled");
    }

    // The failure analysis shows the problem and the action of a WiringException.
    private static void assertStops(ApplicationContextRunner application, String action) {
        application.run(context -> assertThat(context)
                .getFailure()
                .extracting(NestedExceptionUtils::getMostSpecificCause)
                .isInstanceOfSatisfying(WiringException.class, stop -> {
                    assertThat(stop.problem()).startsWith("A cluster needs the store on PostgreSQL");
                    assertThat(stop.action()).contains(action);
                }));
    }
}
