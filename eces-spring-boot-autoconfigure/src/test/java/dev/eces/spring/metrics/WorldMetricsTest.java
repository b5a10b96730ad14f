package dev.eces.spring.metrics;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.exceptions.MapperException;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.spring.Fixtures.Velocity;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.CountAtBucket;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.annotation.PostConstruct;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class WorldMetricsTest {
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final ApplicationContextRunner runner = runner().withBean(MeterRegistry.class, () -> registry)
            .withBean(ListenerErrorHandler.class, () -> (system, method, event, component, error) -> {})
            .withPropertyValues("eces.tick.enabled=false");

    @Test
    void spacesAreCountedByOutcomeButLoneReadsAndIdleListenersAreNot() {
        runner.withBean(Tracker.class).run(context -> {
            Controller controller = context.getBean(Controller.class);
            Mapper<Position> positions = controller.getMapper(Position.class);
            Entity entity = spawn(controller, new Position(1));
            positions.get(entity);
            try (MapperSpace outer = controller.startMapperSpace();
                    MapperSpace inner = controller.startMapperSpace()) {
                positions.get(entity);
                assertThat(gauge("eces.space.active")).isOne();
            }
            assertThatThrownBy(() -> positions.attachComponent(entity, new Position(2)))
                    .isInstanceOf(MapperException.class);
            Runnable failing = () -> {
                throw new IllegalStateException();
            };
            assertThatThrownBy(() -> controller.atomically(failing)).isInstanceOf(IllegalStateException.class);

            assertThat(List.of("committed", "read-only", "failed", "discarded"))
                    .allSatisfy(outcome -> assertThat(calls("eces.space.duration", "outcome", outcome))
                            .as(outcome)
                            .isOne());
            assertThat(gauge("eces.space.active")).isZero();
            assertThat(calls("eces.space.lock.wait")).isZero();
        });
    }

    @Test
    void contendedWaitIsTimed() {
        runner.run(context -> {
            Controller controller = context.getBean(Controller.class);
            Mapper<Position> positions = controller.getMapper(Position.class);
            Position position = new Position(1);
            spawn(controller, position);
            Thread writer = new Thread(() -> positions.updateComponent(position, () -> position.x++));
            try (MapperSpace space = controller.startMapperSpace()) {
                positions.acquireReadLock(position);
                writer.start();
                soon().until(() -> writer.getState() == Thread.State.TIMED_WAITING);
            }
            writer.join();
            assertThat(calls("eces.space.lock.wait", "mode", "write")).isPositive();
            assertThat(calls("eces.space.lock.wait", "mode", "read")).isZero();
        });
    }

    @Test
    void rerunOfAtomicallyIsCounted() {
        runner.run(context -> {
            Controller controller = context.getBean(Controller.class);
            Mapper<Position> positions = controller.getMapper(Position.class);
            Entity entity = controller.createEntity();
            controller.atomically(() -> {
                if (!positions.isIn(entity)) {
                    CompletableFuture.runAsync(() -> positions.attachComponent(entity, new Position(1)))
                            .join();
                    positions.attachComponent(entity, new Position(2));
                }
            });
            assertThat(count("eces.space.retries")).isOne();
        });
    }

    static class Picky extends RootSystem {
        @ComponentStateIs
        void check(Component component) {
            if (component instanceof Position position && position.x < 0) {
                throw new IllegalArgumentException("negative");
            }
        }
    }

    @Test
    void changesAndListenerCallsAreCountedByTheirTags() {
        runner.withUserConfiguration(Picky.class, Mover.class).run(context -> {
            Mapper<Position> positions = context.getBean(Controller.class).getMapper(Position.class);
            Position position = new Position(1);
            Entity entity = spawn(context, position);
            spawn(context, new Position(2));
            positions.updateComponent(position, () -> position.x = -1);
            positions.detachComponent(entity);

            assertThat(Stream.of("attach", "update", "detach")
                            .map(operation -> count(
                                    "eces.component.operations", "component", "Position", "operation", operation)))
                    .containsExactly(2.0, 1.0, 1.0);
            assertThat(registry.get("eces.listener.duration")
                            .tags("system", "Picky", "method", "check", "component", "Component")
                            .timers())
                    .extracting(timer ->
                            timer.getId().getTag("event") + " " + timer.getId().getTag("outcome") + " " + timer.count())
                    .containsExactlyInAnyOrder("new success 2", "updated error 1", "destroyed error 1");

            System.gc();
            assertThat(gauge("eces.entities")).isEqualTo(2);
            assertThat(gauge("eces.systems")).isEqualTo(2);
            assertThat(gauge("eces.components", "component", "Position")).isOne();
        });
    }

    static class Gated extends RootSystem {
        final CountDownLatch gate = new CountDownLatch(1);

        @ComponentStateIs(State = ComponentStatus.Updated, async = true)
        void slow(Position position) {
            pass(gate);
        }
    }

    @Test
    void waitingAsyncCallsAreGauged() {
        runner.withBean(Gated.class).run(context -> {
            Position position = new Position(1);
            spawn(context, position);
            for (int i = 0; i < 4; i++) {
                context.getBean(Controller.class)
                        .getMapper(Position.class)
                        .updateComponent(position, () -> position.x++);
            }
            soon().until(() -> gauge("eces.listener.queue.size") == 3);
            context.getBean(Gated.class).gate.countDown();
            soon().until(() -> calls("eces.listener.duration") == 4 && gauge("eces.listener.queue.size") == 0);
        });
    }

    static class Broken extends EntitySystem {
        @Override
        public void update(float deltaTime) {
            throw new IllegalStateException("broken");
        }
    }

    @Test
    void ticksAndUpdatesAreTimed() {
        runner.withUserConfiguration(Mover.class, Broken.class).run(context -> {
            assertThatThrownBy(() -> context.getBean(Engine.class).update(1)).hasMessage("broken");
            assertThat(calls("eces.tick.duration")).isOne();
            assertThat(calls("eces.system.duration", "system", "Mover", "outcome", "success"))
                    .isOne();
            assertThat(calls("eces.system.duration", "system", "Broken", "outcome", "error"))
                    .isOne();
        });
    }

    static class Stalling extends EntitySystem {
        final AtomicBoolean first = new AtomicBoolean(true);

        @Override
        public void update(float deltaTime) {
            long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(30);
            if (first.getAndSet(false)) {
                soon().until(() -> System.nanoTime() > end);
            }
        }
    }

    @Test
    void ticksThatALateLoopDropsAreCounted() {
        runner.withBean(Stalling.class)
                .withPropertyValues("eces.tick.enabled=true", "eces.tick.interval=1ms")
                .run(context -> soon().until(() -> count("eces.tick.overruns") > 0));
    }

    record Seeder(Controller controller) {
        @PostConstruct
        void seed() {
            for (int i = 0; i < 5; i++) {
                spawn(controller, new Position(i));
            }
        }
    }

    @Test
    void startUpOfAnOwnControllerIsCounted() {
        runner.withUserConfiguration(Seeder.class, Tracker.class)
                .withBean(Controller.class, Controller::new)
                .run(context -> {
                    assertThat(calls("eces.space.duration", "outcome", "committed"))
                            .isEqualTo(5);
                    assertThat(calls("eces.listener.duration", "system", "Tracker"))
                            .isEqualTo(5);
                    assertThat(count("eces.component.operations", "operation", "attach"))
                            .isEqualTo(5);
                    assertThat(gauge("eces.components")).isEqualTo(5);
                });
    }

    @Test
    void timesFromBeforeTheRegistryKeepTheirCountTotalAndMaximum() {
        Meters meters = new Meters();
        Meters.TimerHandle handle = meters.timer(new Meters.Spec("early", "Early"));
        List.of(3L, 1000L, 8L, 0L).forEach(handle::record);
        meters.bind(registry);
        Timer timer = registry.get("early").timer();
        assertThat(timer.count()).isEqualTo(4);
        assertThat(timer.totalTime(TimeUnit.NANOSECONDS)).isEqualTo(1011);
        assertThat(timer.max(TimeUnit.NANOSECONDS)).isEqualTo(1000);
    }

    static class Elsewhere {
        static class Velocity extends Component {}

        static class Mover extends EntitySystem {}
    }

    @Test
    void namesakesAreBothTaggedInFullEvenWhenTheSecondComesLate() {
        runner.withBean("a", Mover.class).withBean("b", Elsewhere.Mover.class).run(context -> {
            spawn(context, new Velocity());
            spawn(context, new Velocity());
            assertThat(gauge("eces.components", "component", "Velocity")).isEqualTo(2);
            spawn(context, new Elsewhere.Velocity());
            context.getBean(Engine.class).update(1);

            assertThat(count("eces.component.operations", "component", Velocity.class.getName()))
                    .isEqualTo(2);
            assertThat(gauge("eces.components", "component", Velocity.class.getName()))
                    .isEqualTo(2);
            assertThat(gauge("eces.components", "component", Elsewhere.Velocity.class.getName()))
                    .isOne();
            assertThat(registry.getMeters())
                    .noneMatch(meter -> "Velocity".equals(meter.getId().getTag("component")));
            assertThat(registry.get("eces.system.duration").timers())
                    .extracting(timer -> timer.getId().getTag("system"))
                    .containsExactlyInAnyOrder(Mover.class.getName(), Elsewhere.Mover.class.getName());
        });
    }

    @Test
    void numberOfMetersStaysPutWhileEntitiesFamiliesAndSystemsComeAndGo() {
        List<Class<? extends Component>> types =
                List.of(Position.class, Velocity.class, Elsewhere.Velocity.class, Component.class, Tag.class);
        runner.run(context -> {
            Controller controller = context.getBean(Controller.class);
            new Tracker(controller);
            controller.removeEntity(spawn(controller, new Position(0)));
            int meters = registry.getMeters().size();
            for (int i = 0; i < 100_000; i++) {
                controller.removeEntity(spawn(controller, new Position(i)));
                if (i % 100 == 0) {
                    controller.removeSystem(Tracker.class);
                    new Tracker(controller);
                }
            }
            for (int code = 0; code < 1000; code++) {
                Family.Builder family = Family.all();
                for (int i = 0; i < types.size(); i++) {
                    family = switch ((code >> (2 * i)) & 3) {
                        case 1 -> family.all(types.get(i));
                        case 2 -> family.one(types.get(i));
                        case 3 -> family.exclude(types.get(i));
                        default -> family;
                    };
                }
                context.getBean(Engine.class).getEntitiesFor(family.get());
            }
            assertThat(registry.getMeters()).hasSize(meters);
            assertThat(calls("eces.listener.duration")).isEqualTo(100_001);
        });
    }

    static class Tag extends Component {}

    @Test
    void registryThatOutlivesTheContextKeepsNoGauge() {
        runner.run(context -> assertThat(registry.find("eces.entities").gauge()).isNotNull());
        assertThat(registry.find("eces.entities").gauge()).isNull();
    }

    @Test
    void metricsCanBeSwitchedOff() {
        runner.withPropertyValues("eces.metrics.enabled=false").run(context -> {
            spawn(context, new Position(1));
            assertThat(registry.getMeters()).isEmpty();
        });
    }

    private long calls(String name, String... tags) {
        return registry.find(name).tags(tags).timers().stream()
                .mapToLong(Timer::count)
                .sum();
    }

    private double count(String name, String... tags) {
        return registry.get(name).tags(tags).counter().count();
    }

    private double gauge(String name, String... tags) {
        return registry.get(name).tags(tags).gauge().value();
    }

    @Test
    void noBucketHoldsAStartUpTimeThatWasNotMeasured() {
        Meters meters = new Meters();
        Meters.TimerHandle handle = meters.timer(new Meters.Spec("early", "Early"));
        for (int i = 0; i < 100; i++) {
            handle.record(i < 90 ? 1_000 + i : TimeUnit.MILLISECONDS.toNanos(200));
        }
        assertThat(cumulativeBuckets(meters)).containsExactly(90.0, 90.0, 100.0);
    }

    @Test
    void longStartUpKeepsItsCountMaximumAndBucketsAndItsTotalWithinAPercent() {
        Meters meters = new Meters();
        Meters.TimerHandle handle = meters.timer(new Meters.Spec("early", "Early"));
        long total = 0;
        for (int i = 0; i < 200_000; i++) {
            long nanos = i + (i % 10 == 9 ? TimeUnit.MILLISECONDS.toNanos(200) : 0);
            handle.record(nanos);
            total += nanos;
        }
        assertThat(cumulativeBuckets(meters)).containsExactly(180_000.0, 180_000.0, 200_000.0);
        Timer timer = registry.get("early").timer();
        assertThat(timer.count()).isEqualTo(200_000);
        assertThat(timer.max(TimeUnit.NANOSECONDS)).isEqualTo(200_199_999);
        assertThat(timer.totalTime(TimeUnit.NANOSECONDS)).isBetween((double) total, total * 1.01);
    }

    /** Binds the meters, and returns how many of the early times were at most 1, 150 and 250 ms. */
    private List<Double> cumulativeBuckets(Meters meters) {
        registry.config().meterFilter(new MeterFilter() {
            @Override
            public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
                return DistributionStatisticConfig.builder()
                        .serviceLevelObjectives(1e6, 150e6, 250e6)
                        .build()
                        .merge(config);
            }
        });
        meters.bind(registry);
        return Stream.of(registry.get("early").timer().takeSnapshot().histogramCounts())
                .map(CountAtBucket::count)
                .toList();
    }
}
