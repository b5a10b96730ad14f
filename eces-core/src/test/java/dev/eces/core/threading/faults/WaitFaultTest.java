package dev.eces.core.threading.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.Query1;
import dev.eces.core.engine.TickLoop;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every wait for a lock or the world, when it is interrupted and when it runs out. */
class WaitFaultTest extends FaultFixture {

    /** What another thread is in the middle of. */
    enum Holder {
        READER,
        JOB,
        STRUCTURAL_COMMIT,
        EXCLUSIVE_BODY,
        TICK
    }

    enum Call {
        GET,
        GET_IN_SPACE,
        IS_IN,
        FIND,
        UPDATE,
        COMMIT,
        ATOMICALLY,
        DIRECT_REMOVE,
        CREATE_ENTITY,
        EXCLUSIVELY,
        TICK
    }

    /** A tick without a system has nothing to wait for. */
    @Override
    protected void use(Controller.Builder settings) {
        super.use(settings);
        engine.addSystem(new Step(0, () -> {}) {});
    }

    static Stream<Arguments> waits() {
        return Stream.of(
                        waits(
                                Holder.READER,
                                "the lock on A of entity 0, held by thread 'the-holder'",
                                Call.UPDATE,
                                Call.COMMIT,
                                Call.ATOMICALLY),
                        waits(Holder.READER, "the world, held by thread 'the-holder'", Call.EXCLUSIVELY, Call.TICK),
                        waits(
                                Holder.JOB,
                                "the lock on A of entity 0",
                                Call.GET,
                                Call.GET_IN_SPACE,
                                Call.UPDATE,
                                Call.DIRECT_REMOVE),
                        waits(Holder.JOB, "the world, held by thread 'the-holder'", Call.TICK),
                        waits(
                                Holder.STRUCTURAL_COMMIT,
                                "the world, held by thread 'the-holder'",
                                Call.IS_IN,
                                Call.FIND,
                                Call.CREATE_ENTITY),
                        waits(Holder.EXCLUSIVE_BODY, "the world, held by thread 'the-holder'", Call.values()),
                        waits(Holder.TICK, "another thread's tick", Call.TICK))
                .flatMap(Function.identity());
    }

    private static Stream<Arguments> waits(Holder holder, String awaited, Call... calls) {
        return Stream.of(calls).map(call -> Arguments.of(holder, call, awaited));
    }

    @ParameterizedTest
    @MethodSource("waits")
    void timeoutNamesWhatWasWaitedForAndChangesNothing(Holder holder, Call call, String awaited) {
        use(settings().lockTimeout(Duration.ofMillis(50)));

        whileHeldBy(holder, () -> assertRefused(() -> make(call)).hasMessageContainingAll("50 ms", awaited));

        assertThat(a.value).isZero();
        assertThat(as.get(entity)).isSameAs(a);
        assertNothingWasCommitted();
        assertSurvived();
    }

    @ParameterizedTest
    @MethodSource("waits")
    void interruptNeitherEndsTheWaitNorIsLost(Holder holder, Call call) {
        AtomicReference<Task<Boolean>> waiter = new AtomicReference<>();

        whileHeldBy(holder, () -> {
            waiter.set(Task.computing(() -> {
                        make(call);
                        return Thread.interrupted();
                    })
                    .blocked());
            Thread thread = waiter.get().thread();
            thread.interrupt();
            await().pollInterval(Duration.ofMillis(1)).until(() -> !thread.isInterrupted());
            waiter.get().blocked();
        });

        assertThat(waiter.get().join()).as("the flag is set again").isTrue();
        assertSurvived();
    }

    @ParameterizedTest
    @EnumSource(Call.class)
    void threadThatIsInterruptedAlreadyWorksAsUsual(Call call) {
        Thread.currentThread().interrupt();

        make(call);

        assertThat(Thread.interrupted()).isTrue();
        assertSurvived();
    }

    @Test
    void listenerThatCannotGetItsLockGoesToTheHandlerByName() {
        Queue<Runnable> calls = new ConcurrentLinkedQueue<>();
        use(settings().lockTimeout(SHORT).listenerExecutor(calls::add));
        ListenerKind.ASYNC_ATOMIC.listen(world, heard -> increment(b));
        increment(a);

        whileAnotherSpaceHolds(() -> bs.get(entity), () -> calls.remove().run());

        assertThat(takeListenerErrors())
                .singleElement(InstanceOfAssertFactories.THROWABLE)
                .hasMessageContaining("the lock on B of entity 0, held by thread 'the-holder'");
        assertSurvived();
    }

    @Test
    void entityListenersThatCannotGetTheWorldArePutOffAndNotLost() {
        use(settings().lockTimeout(SHORT));
        engine.addEntityListener(Family.all(C.class).get(), Watcher.logging("c", log));

        String logged = Logs.during(
                () -> whileAnotherSpaceHolds(() -> as.get(entity), () -> cs.attachComponent(entity, new C())));
        assertThat(logged).contains("the world, held by thread 'the-holder'");
        assertThat(log).isEmpty();
        inSystem(() -> log.add("system"));

        assertThat(log).containsExactly("c+0", "system");
        assertSurvived();
    }

    @Test
    void interruptOfTheTickThreadDoesNotEndTheLoop() {
        AtomicInteger ticks = new AtomicInteger();
        engine.addSystem(
                new Step(0, () -> {
                    ticks.incrementAndGet();
                    Thread.currentThread().interrupt();
                }) {});

        try (TickLoop loop = new TickLoop(engine, Duration.ofMillis(1))) {
            loop.start();
            await().pollInterval(Duration.ofMillis(2)).until(() -> ticks.get() > 2);
        }

        engine.removeAllSystems();
        assertSurvived();
    }

    @Test
    void interruptedCallerOfAParallelLoopStillWaitsForEveryRow() {
        IntStream.range(0, 100).forEach(i -> attached(new C()));
        Query1<C> rows = engine.query(C.class);
        Thread caller = Thread.currentThread();
        AtomicBoolean helperArrived = new AtomicBoolean();

        rows.parallelForEach(row -> {
            if (Thread.currentThread() == caller) {
                while (!helperArrived.get()) {
                    Thread.onSpinWait();
                }
                caller.interrupt();
            } else if (!helperArrived.getAndSet(true)) {
                await().pollInterval(Duration.ofMillis(1)).until(() -> caller.getState() == Thread.State.TIMED_WAITING);
            }
            row.value++;
        });

        assertThat(Thread.interrupted()).isTrue();
        rows.forEach(row -> assertThat(row.value).isOne());
        assertSurvived();
    }

    private void whileHeldBy(Holder holder, Runnable body) {
        whileAnotherThreadIsIn(pause -> hold(holder, pause), body);
    }

    private void hold(Holder holder, Runnable pause) {
        switch (holder) {
            case READER ->
                inSpace(() -> {
                    as.get(entity);
                    pause.run();
                });
            case JOB -> as.updateComponent(a, pause);
            case STRUCTURAL_COMMIT ->
                inSpace(() -> {
                    cs.attachComponent(entity, new C());
                    as.updateComponent(a, pause);
                });
            case EXCLUSIVE_BODY -> engine.exclusively(pause);
            case TICK -> {
                // The waiting thread's tick may run this system too, before it is removed.
                Thread own = Thread.currentThread();
                inSystem(() -> {
                    if (Thread.currentThread() == own) {
                        pause.run();
                    }
                });
            }
        }
    }

    private void make(Call call) {
        switch (call) {
            case GET -> as.get(entity);
            case GET_IN_SPACE -> inSpace(() -> as.get(entity));
            case IS_IN -> cs.isIn(entity);
            case FIND -> world.find(WITH_A);
            case UPDATE -> increment(a);
            case COMMIT -> inSpace(this::queueMuch);
            case ATOMICALLY -> world.atomically(this::queueMuch);
            case DIRECT_REMOVE -> entity.remove(A.class);
            case CREATE_ENTITY -> world.createEntity();
            case EXCLUSIVELY -> engine.exclusively(() -> a.value++);
            case TICK -> engine.update(1);
        }
    }

    private void queueMuch() {
        readCreateAndQueue();
        increment(a);
    }
}
