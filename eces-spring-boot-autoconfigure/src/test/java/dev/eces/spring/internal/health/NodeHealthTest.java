package dev.eces.spring.internal.health;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.eces.spring.LogLines;
import dev.eces.spring.worlds.Worlds;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;

class NodeHealthTest {
    private final ConditionFactory patiently = soon().atMost(Duration.ofMinutes(1));

    private static boolean isUp(ApplicationContext context) {
        return context.getBean(NodeHealth.class).check().up();
    }

    private static Object detail(ApplicationContext context, String path) {
        return JsonPath.read(context.getBean(NodeHealth.class).check().details(), path);
    }

    private static double troubled(ApplicationContext context, String state) {
        return context.getBean(MeterRegistry.class)
                .get("eces.worlds.troubled")
                .tag("state", state)
                .gauge()
                .value();
    }

    @Test
    void stuckWorldTurnsHealthDownAndIsNamedThereAndInTheLogUntilItGoesOn() {
        CompletableFuture<Void> goOn = new CompletableFuture<>();
        Rooms.inMemory()
                .withBean(SimpleMeterRegistry.class)
                .withPropertyValues("eces.lock-timeout=500ms")
                .run(context -> {
                    context.getBean(Worlds.class).create("north");
                    try (LogLines log = new LogLines("dev.eces.watchdog")) {
                        context.getBean(Stage.class).cues.put("tick north", goOn::join);

                        patiently.untilAsserted(() -> {
                            assertThat(isUp(context)).isFalse();
                            assertThat(detail(context, "problem")).asString().startsWith("World 'north' has been held");
                            assertThat(detail(context, "worlds.troubled[0].holder"))
                                    .asString()
                                    .startsWith("system Clock on");
                            assertThat(troubled(context, "stuck")).isOne();
                            assertThat(log.with("World 'north' has been held"))
                                    .anyMatch(line -> line.contains("Clock.update("));
                        });
                    } finally {
                        goOn.complete(null);
                    }

                    patiently.until(() -> isUp(context) && troubled(context, "stuck") == 0);
                });
    }

    @Test
    void failingWorldsAreAllCountedTwentyAreNamedAndHealthStaysUp() {
        Rooms.inMemory()
                .withBean(SimpleMeterRegistry.class)
                .withPropertyValues("eces.tick.enabled=false")
                .run(context -> {
                    Worlds worlds = context.getBean(Worlds.class);
                    List<String> names =
                            IntStream.range(10, 32).mapToObj(i -> "w" + i).toList();
                    worlds.create("sound");
                    try (LogLines unused = new LogLines("dev.eces.core.Controller")) {
                        for (String name : names) {
                            context.getBean(Stage.class).cues.put("hear " + name, () -> {
                                throw new IllegalStateException("hoarse");
                            });
                            worlds.create(name);
                            worlds.in(name, Auction.class).bid("Ann");
                        }
                        patiently.until(() -> troubled(context, "failing") == 22);
                    }

                    assertThat(isUp(context)).isTrue();
                    assertThat(detail(context, "worlds.open")).isEqualTo(23);
                    assertThat(detail(context, "worlds.failing")).isEqualTo(22L);
                    assertThat(detail(context, "worlds.troubled[*].world")).isEqualTo(names.subList(0, 20));
                    assertThat(detail(context, "worlds.troubled[0].failing")).isEqualTo(List.of("Crier.onBid"));

                    worlds.delete("w10");
                    assertThat(troubled(context, "failing")).isEqualTo(21);
                });
    }

    @OnDatabases(SQLITE)
    void worldThatCannotOpenIsNamedAndCountedAndTurnsNoIndicatorDown(TestDatabase database) {
        Rooms.on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            List.of("a", "b").forEach(worlds::create);
            worlds.in("a", Auction.class).bid("Ann");
        });
        database.execute("UPDATE eces_component SET data = '{\"bider\":\"Ann\"}'");

        Rooms.on(database).withBean(SimpleMeterRegistry.class).run(context -> {
            patiently.until(() -> troubled(context, "unavailable") == 1
                    && detail(context, "worlds.open").equals(1));

            assertThat(context.getBeansOfType(HealthCheck.class).values())
                    .allMatch(check -> check.check().up());
            assertThat(detail(context, "worlds.troubled[0].world")).isEqualTo("a");
            assertThat(detail(context, "worlds.troubled[0].state")).isEqualTo("unavailable");
            assertThat(detail(context, "worlds.troubled[0].problem")).asString().contains("bider");
        });
    }

    @Test
    void applicationWithoutPerWorldBeansHearsNothingOfWorlds() {
        runner().withBean(SimpleMeterRegistry.class).run(context -> {
            assertThat(context.getBean(NodeHealth.class).check().details()).containsOnlyKeys("failing", "asyncQueue");
            assertThat(context.getBean(MeterRegistry.class).getMeters())
                    .isNotEmpty()
                    .noneMatch(meter -> meter.getId().getName().startsWith("eces.worlds"));
        });
    }
}
