package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Position;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.annotation.PreDestroy;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class ShutdownTest {
    private static final int WRITERS = 4;

    static class Lingering extends RootSystem {
        final List<String> steps = new CopyOnWriteArrayList<>();
        final CountDownLatch inside = new CountDownLatch(1);
        final CountDownLatch gate = new CountDownLatch(1);

        @ComponentStateIs(State = ComponentStatus.Destroyed)
        void linger(Position position) {
            inside.countDown();
            pass(gate);
            steps.add("finished");
        }

        @PreDestroy
        void destroy() {
            steps.add("destroyed");
        }
    }

    @Test
    void callThatHasBegunOnAnotherThreadEndsBeforeItsBeanIsDestroyed() {
        runner().withBean(Lingering.class).run(context -> {
            Lingering system = context.getBean(Lingering.class);
            Controller controller = context.getBean(Controller.class);
            Thread caller = new Thread(() -> controller.removeEntity(spawn(controller, new Position(1))));
            caller.start();
            pass(system.inside);

            Thread closer = new Thread(context::close);
            closer.start();
            soon().until(() -> controller.getNumberOfSystems() == 0
                    && (closer.getState() == Thread.State.TIMED_WAITING || !closer.isAlive()));
            system.gate.countDown();
            closer.join();
            caller.join();

            assertThat(system.steps).containsExactly("finished", "destroyed");
        });
    }

    /** Counts a bean's calls, and notes each that ends after the bean's destruction began. */
    static class Calls {
        final AtomicInteger inTime = new AtomicInteger();
        final AtomicInteger late = new AtomicInteger();
        volatile boolean destroyed;

        void work(long micros) {
            LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(micros));
            (destroyed ? late : inTime).incrementAndGet();
        }
    }

    abstract static class Counting extends RootSystem {
        final Calls calls = new Calls();

        @PreDestroy
        void destroy() {
            calls.destroyed = true;
        }
    }

    static class Direct extends Counting {
        @ComponentStateIs
        void hear(Position position) {
            calls.work(50);
        }
    }

    static class Slow extends Counting {
        @ComponentStateIs(async = true)
        void hear(Position position) {
            calls.work(20_000);
        }
    }

    static class Ticking extends EntitySystem {
        final Calls calls = new Calls();

        @Autowired
        Mapper<Position> positions;

        @Override
        public void update(float deltaTime) {
            Controller controller = getEngine().getController();
            positions.attachComponent(controller.createEntity(), new Position(0));
            calls.work(50);
        }

        @ComponentStateIs(async = true)
        void hear(Position position) {
            calls.work(20_000);
        }

        @PreDestroy
        void destroy() {
            calls.destroyed = true;
        }
    }

    // The writers outrun the async listeners, so the queue never empties and some call is always in progress.
    @Test
    void shutdownUnderLoadCallsNoDestroyedBeanLosesNoCommitAndReleasesEveryWriter() {
        Queue<Throwable> errors = new ConcurrentLinkedQueue<>();
        runner().withPropertyValues(
                        "eces.tick.interval=1ms",
                        "eces.lock-timeout=2s",
                        "eces.listeners.async-queue-capacity=32",
                        "management.endpoints.web.exposure.include=eces")
                .withBean(SimpleMeterRegistry.class)
                .withBean(ListenerErrorHandler.class, () -> (system, method, event, component, e) -> errors.add(e))
                .withUserConfiguration(Direct.class, Slow.class, Ticking.class)
                .run(context -> {
                    Controller controller = context.getBean(Controller.class);
                    TickLoop loop = context.getBean(TickLoop.class);
                    List<Calls> beans = List.of(
                            context.getBean(Direct.class).calls,
                            context.getBean(Slow.class).calls,
                            context.getBean(Ticking.class).calls);
                    List<FutureTask<Integer>> writers = new ArrayList<>();
                    for (int i = 0; i < WRITERS; i++) {
                        writers.add(writeUntilClosed(controller));
                    }
                    soon().until(() -> beans.stream().allMatch(calls -> calls.inTime.get() > 20));

                    context.close();

                    for (FutureTask<Integer> writer : writers) {
                        assertThat(writer.get(20, TimeUnit.SECONDS))
                                .as("commits that returned, less those applied")
                                .isZero();
                    }
                    assertThat(beans).allMatch(calls -> calls.destroyed);
                    assertThat(beans).extracting(calls -> calls.late.get()).containsOnly(0);
                    assertThat(errors).isEmpty();
                    assertThat(loop.isRunning()).isFalse();
                    assertThat(ControllerAccess.of(controller).systems()).isEmpty();
                });
    }

    private static FutureTask<Integer> writeUntilClosed(Controller controller) {
        Position position = new Position(0);
        spawn(controller, position);
        FutureTask<Integer> task = new FutureTask<>(() -> {
            for (int returned = 0; ; returned++) {
                try {
                    controller.getMapper(Position.class).updateComponent(position, () -> position.x++);
                } catch (ControllerException closed) {
                    return returned - position.x;
                }
            }
        });
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
