package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.store.Stores.bankOn;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.jayway.jsonpath.JsonPath;
import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.spring.store.bank.Bank;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.store.NotYetStoredException;
import dev.eces.store.Store;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

class WatchingTest {
    private final HttpClient client = HttpClient.newHttpClient();

    @EnableAutoConfiguration
    static class Application {}

    private static ConfigurableApplicationContext serve(TestDatabase database, String showValues) {
        return new SpringApplicationBuilder(Application.class, Bank.class)
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "server.shutdown=immediate",
                        "management.endpoints.web.exposure.include=health,eces,prometheus",
                        "management.endpoint.health.show-details=always",
                        "management.endpoint.eces.show-values=" + showValues,
                        "eces.store.timeout=2s",
                        "eces.store.url=" + database.url())
                .run("--eces.store.enabled=true");
    }

    private String get(ApplicationContext context, String path) throws Exception {
        String port = context.getEnvironment().getProperty("local.server.port");
        URI uri = URI.create("http://127.0.0.1:" + port + "/actuator/" + path);
        return client.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString())
                .body();
    }

    private Object at(ApplicationContext context, String path, String field) throws Exception {
        return JsonPath.read(get(context, path), field);
    }

    @OnDatabases
    void outageShowsInHealthMetersAndEndpointUntilItHeals(TestDatabase database) throws Exception {
        try (ConfigurableApplicationContext context = serve(database, "always")) {
            MeterRegistry meters = context.getBean(MeterRegistry.class);
            spawn(context, new Account(1));
            assertThat(at(context, "health", "components.ecesStore.status")).isEqualTo("UP");
            assertThat(at(context, "eces", "store.state")).isEqualTo("writing");
            assertThat(at(context, "eces", "store.rows")).isEqualTo(1);

            database.execute("ALTER TABLE eces_component RENAME TO elsewhere");
            assertThatThrownBy(() -> spawn(context, new Account(2))).isInstanceOf(NotYetStoredException.class);
            assertThat(at(context, "health", "status")).isEqualTo("DOWN");
            assertThat(at(context, "health/ecesStore", "details.problem"))
                    .asString()
                    .contains("eces_component");
            assertThat(at(context, "eces", "store.state")).isEqualTo("refusing");
            assertThat(at(context, "eces", "store.problem")).asString().contains("unable to write");
            assertThat(meters.get("eces.store.accepting").gauge().value()).isZero();
            assertThat(meters.get("eces.store.backlog.size").gauge().value()).isOne();
            assertThat(meters.get("eces.store.backlog.age").timeGauge().value(TimeUnit.SECONDS))
                    .isGreaterThanOrEqualTo(2);
            assertThat(meters.get("eces.store.errors").functionCounter().count())
                    .isPositive();

            database.execute("ALTER TABLE elsewhere RENAME TO eces_component");
            soon().untilAsserted(
                            () -> assertThat(at(context, "health", "status")).isEqualTo("UP"));
            assertThat(meters.get("eces.store.rows").functionCounter().count()).isEqualTo(2);
        }
    }

    @OnDatabases(SQLITE)
    void endpointKeepsLocationAndProblemWithTheValues(TestDatabase database) throws Exception {
        try (ConfigurableApplicationContext context = serve(database, "never")) {
            context.getBean(Store.class).close();
            assertThat(get(context, "eces")).contains("\"state\":\"stopped\"").doesNotContain("eces.db", "is closed");
            assertThat(at(context, "health/ecesStore", "status")).isEqualTo("DOWN");
        }
    }

    @OnDatabases(SQLITE)
    void prometheusHasEveryStoreMetricOfTheDashboard(TestDatabase database) throws Exception {
        List<String> metrics = Pattern.compile("eces_store_\\w+")
                .matcher(Files.readString(Path.of("../docs/grafana-dashboard.json")))
                .results()
                .map(MatchResult::group)
                .toList();
        try (ConfigurableApplicationContext context = serve(database, "never")) {
            String scrape = get(context, "prometheus");
            assertThat(metrics).isNotEmpty().allSatisfy(metric -> assertThat(scrape)
                    .contains(metric + "{world=\"default\"}"));
        }
    }

    private static ApplicationContextRunner metered(TestDatabase database) {
        return bankOn(database).withBean(SimpleMeterRegistry.class);
    }

    @OnDatabases(SQLITE)
    void metersCountBatchesWaitsAndSweepsUnderTheWorldsName(TestDatabase database) {
        metered(database)
                .withPropertyValues("eces.store.world=books", "eces.store.sweep-interval=20ms")
                .run(context -> {
                    MeterRegistry meters = context.getBean(MeterRegistry.class);
                    Account account = new Account(1);
                    spawn(context, account);
                    assertThat(meters.get("eces.store.batches")
                                    .tag("world", "books")
                                    .functionTimer()
                                    .count())
                            .isPositive();
                    assertThat(meters.get("eces.store.waits").functionTimer().totalTime(TimeUnit.NANOSECONDS))
                            .isPositive();

                    context.getBean(Engine.class).exclusively(() -> account.balance = 2);
                    soon().untilAsserted(() -> {
                        assertThat(meters.get("eces.store.rows")
                                        .functionCounter()
                                        .count())
                                .isEqualTo(2);
                        assertThat(meters.get("eces.store.sweeps")
                                        .functionTimer()
                                        .count())
                                .isPositive();
                        assertThat(meters.get("eces.store.sweep.last")
                                        .timeGauge()
                                        .value())
                                .isPositive();
                    });
                });
    }

    @OnDatabases(SQLITE)
    void childsOwnWorldIsMeteredUntilItCloses(TestDatabase database) {
        metered(database).run(parent -> {
            MeterRegistry meters = parent.getBean(MeterRegistry.class);
            bankOn(database)
                    .withParent(parent)
                    .withPropertyValues("eces.store.world=child")
                    .withBean("own", Controller.class, Controller::new, definition -> definition.setPrimary(true))
                    .run(child -> assertThat(meters.get("eces.store.rows").meters())
                            .extracting(meter -> meter.getId().getTag("world"))
                            .containsExactlyInAnyOrder("default", "child"));
            assertThat(meters.get("eces.store.rows").meters()).hasSize(1);
        });
    }

    @OnDatabases(SQLITE)
    void healthAndMetersObeyTheirSwitches(TestDatabase database) {
        metered(database)
                .withPropertyValues("management.health.defaults.enabled=false", "eces.metrics.enabled=false")
                .run(context -> {
                    assertThat(context).doesNotHaveBean("ecesStoreHealthIndicator");
                    assertThat(context.getBean(MeterRegistry.class).getMeters()).isEmpty();
                });
        bankOn(database)
                .withPropertyValues(
                        "management.health.defaults.enabled=false", "management.health.eces-store.enabled=true")
                .run(context -> assertThat(context).hasBean("ecesStoreHealthIndicator"));
    }
}
