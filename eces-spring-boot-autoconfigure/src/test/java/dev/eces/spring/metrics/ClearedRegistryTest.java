package dev.eces.spring.metrics;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.engine.Engine;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.core.instrument.search.MeterNotFoundException;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class ClearedRegistryTest {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final ApplicationContextRunner runner = runner().withPropertyValues("eces.tick.enabled=false")
            .withBean(MeterRegistry.class, () -> registry)
            .withBean(Tracker.class)
            .withBean(Mover.class);

    private List<Meter.Id> ids() {
        return registry.getMeters().stream().map(Meter::getId).toList();
    }

    @Test
    void whatFollowsAClearIsCountedFromZero() {
        runner.run(context -> {
            spawn(context, new Position(1));
            registry.clear();

            spawn(context, new Position(2));

            assertThat(registry.get("eces.component.operations").counter().count())
                    .isOne();
            assertThat(registry.get("eces.listener.duration").timer().count()).isOne();
            // If the clear was held up, what the commit used was back before the gauge was even removed.
            soon().atMost(Duration.ofMinutes(1))
                    .ignoreException(MeterNotFoundException.class)
                    .until(() -> registry.get("eces.entities").gauge().value() == 2);
        });
    }

    @Test
    void everyMeterIsBackAfterTheNextTickWhichTimesItsWait() {
        runner.run(context -> {
            Engine engine = context.getBean(Engine.class);
            spawn(context, new Position(1));
            engine.update(1);
            List<Meter.Id> before = ids();
            registry.clear();

            engine.update(1);

            assertThat(ids()).containsExactlyInAnyOrderElementsOf(before);
            assertThat(registry.scrape()).contains("eces_tick_wait_seconds_count 1");
        });
    }

    @Test
    void idleWorldsMetersComeBackByThemselvesEachTime() {
        runner.run(context -> {
            List<Meter.Id> before = ids();
            for (int i = 0; i < 2; i++) {
                registry.clear();

                soon().atMost(Duration.ofMinutes(1))
                        .untilAsserted(() -> assertThat(ids()).containsExactlyInAnyOrderElementsOf(before));
            }
            assertThat(registry.scrape()).contains("eces_entities 0");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void clearsThatRaceWithUseLeaveNoMeterMissingOrDeaf(boolean composite) {
        MeterRegistry used = composite ? new CompositeMeterRegistry().add(registry) : registry;
        runner().withPropertyValues("eces.tick.enabled=false")
                .withBean(MeterRegistry.class, () -> used)
                .withBean(Mover.class)
                .run(context -> {
                    Engine engine = context.getBean(Engine.class);
                    Entity entity = spawn(context, new Position(0));
                    Runnable use = () -> {
                        entity.add(new Position(1));
                        engine.update(1);
                    };
                    use.run();
                    List<Meter.Id> before = ids();

                    for (int round = 0; round < 30; round++) {
                        CompletableFuture<Void> clear = CompletableFuture.runAsync(used::clear);
                        while (!clear.isDone()) {
                            use.run();
                        }
                        clear.join();
                        use.run();

                        assertThat(ids()).containsExactlyInAnyOrderElementsOf(before);
                        Timer ticks = registry.get("eces.tick.duration").timer();
                        long counted = ticks.count();
                        use.run();
                        assertThat(ticks.count()).isEqualTo(counted + 1);
                        assertThat(registry.scrape())
                                .contains("eces_entities 1", "eces_tick_duration_seconds_count " + (counted + 1));
                    }
                });
    }

    @Test
    void closedContextsMetersStayAway() {
        NodeMeters node = new NodeMeters();
        WorldMetrics metrics = new WorldMetrics(node);
        try (Controller controller = new Controller()) {
            metrics.join(controller);
            node.bind(registry);
            node.unbind();
            registry.clear();

            metrics.ticked(1);

            assertThat(ids()).isEmpty();
        }
    }
}
