package dev.eces.spring.metrics;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.OpenWorld;
import dev.eces.spring.worlds.Worlds;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Bid;
import dev.eces.spring.worlds.rooms.Rooms.Crier;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class NamedWorldsMetricsTest {
    private final ConditionFactory patiently = soon().atMost(Duration.ofMinutes(1));
    private final MeterRegistry registry = new SimpleMeterRegistry();

    private ApplicationContextRunner metered(ApplicationContextRunner runner) {
        return runner.withBean(MeterRegistry.class, () -> registry)
                .withPropertyValues("management.endpoints.web.exposure.include=eces");
    }

    private List<Double> gauges() {
        return Stream.of("eces.worlds", "eces.entities", "eces.components", "eces.systems")
                .map(name -> registry.get(name).gauge().value())
                .toList();
    }

    private long listenerCalls() {
        return registry.find("eces.listener.duration").timers().stream()
                .mapToLong(timer -> timer.count())
                .sum();
    }

    @Test
    void metersAddUpAllWorldsAndOnlyGaugesFallWhenOneIsDeleted() {
        metered(Rooms.inMemory()).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            spawn(context, new Bid("Own"));
            for (String name : List.of("a", "b", "b")) {
                worlds.create(name);
                worlds.in(name, Auction.class).bid("Ann");
            }
            patiently.until(() -> listenerCalls() == 3
                    && registry.get("eces.tick.duration").timer().count() > 0);
            assertThat(gauges()).containsExactly(2.0, 4.0, 4.0, 4.0);

            worlds.delete("b");

            assertThat(gauges()).containsExactly(1.0, 2.0, 2.0, 2.0);
            assertThat(listenerCalls()).isEqualTo(3);
            assertThat(registry.get("eces.component.operations").counter().count())
                    .isEqualTo(4);
            assertThat(registry.getMeters())
                    .flatMap(meter -> meter.getId().getTags())
                    .noneMatch(tag ->
                            tag.getKey().equals("world") || tag.getValue().matches("[ab]"));
        });
    }

    @OnDatabases(SQLITE)
    void gaugesCountWhatTheStoreRestoredInANamedWorld(TestDatabase database) {
        Rooms.on(database).run(context -> {
            context.getBean(Worlds.class).create("a");
            context.getBean(Worlds.class).in("a", Auction.class).bid("Ann");
        });

        metered(Rooms.on(database)).run(context -> {
            context.getBean(Worlds.class).in("a", Auction.class).bidders();

            assertThat(gauges()).containsExactly(1.0, 1.0, 1.0, 2.0);
        });
    }

    @Test
    void deletedWorldIsNotKeptAliveByMetersHealthOrTheEndpoint() {
        metered(Rooms.inMemory()).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            worlds.create("a");
            worlds.in("a", Auction.class).bid("Ann");
            patiently.until(() -> listenerCalls() == 1);
            List<WeakReference<Object>> parts = partsOf(context.getBean(Node.class), "a");

            worlds.delete("a");

            patiently.pollInterval(Duration.ofMillis(100)).until(() -> {
                System.gc();
                return parts.stream().allMatch(part -> part.get() == null);
            });
        });
    }

    private static List<WeakReference<Object>> partsOf(Node node, String name) {
        OpenWorld world = node.find(name);
        return Stream.of(
                        world.context(),
                        world.controller(),
                        world.context().getBean(Crier.class),
                        world.context().getBean(WorldMetrics.class))
                .map(part -> new WeakReference<Object>(part))
                .toList();
    }
}
