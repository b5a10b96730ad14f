package dev.eces.core.threading.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Entity;
import dev.eces.core.Worlds;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.exceptions.ControllerException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code Controller.close()} in the middle of everything else. */
class CloseFaultTest extends FaultFixture {

    enum Place {
        SPACE,
        ATOMIC_BODY,
        JOB,
        PLAIN_LISTENER,
        ASYNC_LISTENER,
        ENTITY_LISTENER,
        SYSTEM,
        PARALLEL_ACTION,
        TICK_LOOP
    }

    @ParameterizedTest
    @EnumSource(Place.class)
    void closeFromAUsersCodeDoesNotWaitForItself(Place place) {
        // Longer than the test may take.
        use(settings().lockTimeout(Duration.ofHours(1)));
        ListenerKind.ASYNC_ATOMIC.listen(world, heard -> log.add("heard"));

        runIn(place, world::close);

        assertClosedAndSound();
        assertThat(log).hasSize(a.value);
    }

    @ParameterizedTest
    @EnumSource(names = {"SPACE", "ATOMIC_BODY"})
    void closeFromAnotherThreadDoesNotWaitForAnOpenSpace(Place place) {
        runIn(place, () -> Task.elsewhere(world::close).join());

        assertClosedAndSound();
    }

    @ParameterizedTest
    @EnumSource(names = {"JOB", "PLAIN_LISTENER", "ENTITY_LISTENER", "SYSTEM", "PARALLEL_ACTION"})
    void closeFromAnotherThreadWaitsForRunningCodeToEnd(Place place) {
        AtomicReference<Task<Object>> closer = new AtomicReference<>();

        runIn(place, () -> closer.set(Task.elsewhere(world::close).blocked()));
        closer.get().join();

        assertClosedAndSound();
    }

    @Test
    void spaceThatIsOpenAtTheCloseCommitsNothing() {
        assertThatThrownBy(() -> world.atomically(() -> {
                    readCreateAndQueue();
                    Task.elsewhere(world::close).join();
                }))
                .isInstanceOf(ControllerException.class);

        assertNothingWasCommitted();
        assertClosedAndSound();
    }

    @Test
    void closeWakesATickThatWaitsForAReader() {
        whileAnotherSpaceHolds(() -> as.get(entity), () -> {
            Task<Object> tick =
                    Task.elsewhere(() -> engine.exclusively(() -> a.value++)).blocked();
            world.close();
            assertThatThrownBy(tick::join).isInstanceOf(ControllerException.class);
        });

        assertThat(a.value).isZero();
        assertClosedAndSound();
    }

    @RepeatedTest(10)
    void closeUnderLoadLeavesWholeCommitsWhoseEventsAreAllHeard() {
        use(settings().asyncQueueCapacity(2));
        AtomicInteger heardAtOnce = new AtomicInteger();
        AtomicInteger heardLater = new AtomicInteger();
        AtomicInteger returned = new AtomicInteger();
        ListenerKind.PLAIN.listen(world, heard -> heardAtOnce.incrementAndGet());
        ListenerKind.ASYNC.listen(world, heard -> heardLater.incrementAndGet());
        engine.addSystem(new Step(0, () -> log.add(a.value == b.value ? "whole" : "torn")) {});
        TickLoop loop = new TickLoop(engine, Duration.ofMillis(1));
        loop.start();

        Task.onThreads(6, thread -> {
            if (thread < 2) {
                await().pollInterval(Duration.ofMillis(1)).until(() -> returned.get() > 50);
                world.close();
            } else {
                assertThatThrownBy(
                                () -> commitUntilRefused(thread % 2 == 0 ? this::inSpace : world::atomically, returned))
                        .isInstanceOf(ControllerException.class);
            }
        });

        assertClosedAndSound();
        assertThat(loop.isRunning()).isFalse();
        assertThat(log).doesNotContain("torn");
        assertThat(List.of(a.value, b.value, heardAtOnce.get(), heardLater.get()))
                .containsOnly(returned.get());
    }

    @Test
    void closeUnderLoadRefusesNewWritesSoThatTheAsyncQueueEmpties() {
        use(settings().asyncQueueCapacity(20));
        AtomicInteger returned = new AtomicInteger();
        AtomicInteger heard = new AtomicInteger();
        ListenerKind.ASYNC.listen(world, component -> {
            // Slower than the writer, so that the queue is never empty while writes are accepted.
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
            heard.incrementAndGet();
        });
        Task<Object> writer = Task.elsewhere(() -> commitUntilRefused(this::inSpace, returned));
        await().pollInterval(Duration.ofMillis(1)).until(() -> heard.get() > 10);

        world.close();

        assertThatThrownBy(writer::join).isInstanceOf(ControllerException.class);
        assertClosedAndSound();
        assertThat(heard).hasValue(a.value);
    }

    private void commitUntilRefused(Consumer<Runnable> space, AtomicInteger returned) {
        while (true) {
            space.accept(() -> {
                increment(as.get(entity));
                increment(b);
            });
            returned.incrementAndGet();
        }
    }

    private void runIn(Place place, Runnable action) {
        switch (place) {
            case SPACE -> inSpace(() -> afterReading(action));
            case ATOMIC_BODY -> world.atomically(() -> afterReading(action));
            case JOB ->
                as.updateComponent(a, () -> {
                    a.value++;
                    action.run();
                });
            case PLAIN_LISTENER -> inListener(ListenerKind.PLAIN, action);
            case ASYNC_LISTENER -> inListener(ListenerKind.ASYNC, action);
            case ENTITY_LISTENER -> {
                engine.addEntityListener(Watcher.onAdded(added -> action.run()));
                world.createEntity();
            }
            case SYSTEM ->
                inSystem(() -> {
                    increment(a);
                    engine.addEntity(new Entity());
                    action.run();
                });
            case PARALLEL_ACTION -> engine.query(A.class).parallelForEach(row -> action.run());
            case TICK_LOOP -> inTickLoop(action);
        }
    }

    private void afterReading(Runnable action) {
        as.get(entity);
        action.run();
    }

    private void inListener(ListenerKind kind, Runnable action) {
        kind.listen(world, heard -> action.run());
        increment(a);
        awaitIdle();
    }

    private void inTickLoop(Runnable action) {
        Gate done = new Gate();
        engine.addSystem(
                new Step(0, () -> {
                    action.run();
                    done.open();
                }) {});
        try (TickLoop loop = new TickLoop(engine, Duration.ofMillis(1))) {
            loop.start();
            done.pass();
        }
    }

    private void assertClosedAndSound() {
        Worlds.assertSound(world);
        assertThatThrownBy(() -> increment(b)).isInstanceOf(ControllerException.class);
        assertThatThrownBy(() -> engine.update(1)).isInstanceOf(ControllerException.class);
        inSpace(() -> assertThat(as.get(entity)).isSameAs(a));
    }
}
