package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.atRest;
import static dev.eces.core.threading.faults.Promptly.finish;
import static dev.eces.core.threading.faults.Promptly.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Once {@code close()} has returned the world is still: waiters have thrown, and code that was running has finished. */
class NothingChangesAfterCloseTest extends EngineFixture {

    enum Write {
        ATTACH,
        DETACH,
        UPDATE,
        SPACE,
        ATOMICALLY,
        REMOVE,
        CREATE,
        DIRECT_ADD,
        DIRECT_REMOVE,
        DIRECT_CLEAR,
        ENGINE_ADD,
        ENGINE_REMOVE,
        ENGINE_REMOVE_ALL,
        EXCLUSIVELY,
        TICK
    }

    enum Place {
        PLAIN_LISTENER,
        ATOMIC_LISTENER,
        ASYNC_LISTENER,
        ASYNC_ATOMIC_LISTENER,
        ENTITY_LISTENER,
        SYSTEM,
        EXCLUSIVELY,
        TICK_LOOP,
        JOB
    }

    private final A a = new A();
    private final B b = new B();
    private final Gate arrived = new Gate();
    private final Gate release = new Gate();
    private Entity entity;

    @BeforeEach
    void createEntities() {
        entity = entityWith(a);
        entityWith(b);
    }

    @AfterEach
    void releaseWhoeverStillStands() {
        release.open();
    }

    @ParameterizedTest
    @EnumSource
    void writerThatWaitsBehindExclusivelyThrows(Write write) {
        assertWaiterThrows(() -> engine.exclusively(this::pause), write);
    }

    @ParameterizedTest
    @EnumSource(names = {"UPDATE", "DIRECT_ADD", "TICK"})
    void writerThatWaitsBehindATickThrows(Write write) {
        assertWaiterThrows(() -> Turn.SYSTEM.run(engine, this::pause), write);
    }

    @ParameterizedTest
    @EnumSource(names = {"DETACH", "UPDATE", "SPACE", "ATOMICALLY", "REMOVE", "EXCLUSIVELY", "TICK"})
    void writerThatWaitsBehindAReaderThrows(Write write) {
        assertWaiterThrows(
                () -> inSpace(() -> {
                    as.get(entity);
                    pause();
                }),
                write);
    }

    @ParameterizedTest
    @EnumSource(names = {"DETACH", "UPDATE", "ATOMICALLY", "DIRECT_REMOVE", "ENGINE_REMOVE", "EXCLUSIVELY"})
    void writerThatWaitsBehindAJobThrows(Write write) {
        assertWaiterThrows(() -> as.updateComponent(a, this::pause), write);
    }

    @ParameterizedTest
    @EnumSource
    void runningCodeFinishesAndMayWriteBeforeCloseReturns(Place place) {
        Task<Object> running = startPaused(() -> runIn(place, () -> {
            pause();
            writeIn(place);
        }));

        Task<Integer> closer = closeElsewhere();
        release.open();

        assertThat(finish(closer)).as("writes when close() returned").isOne();
        finish(running);
        assertClosed();
    }

    @ParameterizedTest
    @EnumSource
    void secondCloseWaitsToo(Place place) {
        Task<Object> running = startPaused(() -> runIn(place, () -> {
            pause();
            writeIn(place);
        }));

        Task<Integer> first = closeElsewhere();
        Task<Integer> second = closeElsewhere();
        boolean returnedEarly = second.isDone();
        release.open();

        assertThat(returnedEarly).as("the second close() returned early").isFalse();
        assertThat(List.of(finish(first), finish(second))).containsOnly(1);
        finish(running);
    }

    @ParameterizedTest
    @EnumSource
    void queuedListenersFinishAndMayWriteBeforeCloseReturns(ListenerKind kind) {
        kind.listen(world, heard -> {
            pause();
            increment(b);
        });
        Task<Object> running = startPaused(() -> inSpace(() -> {
            for (int i = 0; i < 3; i++) {
                as.attachComponent(world.createEntity(), new A());
            }
        }));

        Task<Integer> closer = closeElsewhere();
        release.open();

        assertThat(finish(closer)).isEqualTo(3);
        finish(running);
    }

    @ParameterizedTest
    @EnumSource
    void whatTheLastSystemChangesIsHeardBeforeCloseReturns(ListenerKind kind) {
        kind.listen(world, heard -> increment(b));
        Task<Object> running = startPaused(() -> Turn.SYSTEM.run(engine, () -> {
            pause();
            engine.addEntity(new Entity().add(new A()));
        }));

        Task<Integer> closer = closeElsewhere();
        release.open();

        assertThat(finish(closer)).isOne();
        finish(running);
    }

    @ParameterizedTest
    @EnumSource
    void closeFromInsideTakesEffectWhenTheOutermostCallEnds(Place place) {
        Task<Object> waiter = Task.elsewhere(() -> cs.getWait(entity)).blocked();

        finish(Task.elsewhere(() -> runIn(place, () -> {
            world.close();
            writeIn(place);
        })));

        assertThatThrownBy(() -> finish(waiter)).isInstanceOfAny(ControllerException.class, MapperException.class);
        assertThat(b.value).isOne();
        assertClosed();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"PLAIN_LISTENER", "ATOMIC_LISTENER", "ENTITY_LISTENER", "SYSTEM", "EXCLUSIVELY", "TICK_LOOP", "JOB"
            })
    void closeFromInsideLetsQueuedAsyncListenersWrite(Place place) {
        C queued = attached(new C());
        new RootSystem(world) {
            @ComponentStateIs(async = true)
            void on(C c) {
                release.pass();
                increment(b);
            }
        };
        for (int i = 0; i < 3; i++) {
            cs.updateComponent(queued, () -> {});
        }

        finish(Task.elsewhere(() -> runIn(place, () -> {
            world.close();
            release.open();
        })));

        awaitIdle();
        assertThat(b.value).isEqualTo(3);
        assertClosed();
    }

    @Test
    void closeFromAnAsyncListenerLetsTheCallsBehindItWrite() {
        ListenerKind.ASYNC.listen(world, heard -> {
            release.pass();
            world.close();
            increment(b);
        });
        for (int i = 0; i < 3; i++) {
            increment(a);
        }

        release.open();

        assertThat(world.awaitIdle(Promptly.LIMIT)).isTrue();
        assertThat(b.value).isEqualTo(3);
        assertClosed();
    }

    @Test
    void twoAsyncListenersThatCloseDoNotWaitForEachOther() {
        CountDownLatch running = new CountDownLatch(2);
        ListenerKind.ASYNC.listen(world, heard -> {
            running.countDown();
            release.pass();
            world.close();
            log.add("closed");
        });
        attached(new A());
        attached(new A());
        soon().until(() -> running.getCount() == 0);

        release.open();

        soon().until(() -> log.size() == 2);
        assertClosed();
    }

    @Test
    void awaitIdleFromAnAsyncListenerDoesNotWaitForThatListener() {
        ListenerKind.ASYNC.listen(world, heard -> log.add("idle: " + world.awaitIdle(Duration.ofSeconds(2))));

        increment(a);

        awaitIdle();
        assertThat(log).containsExactly("idle: true");
    }

    @Test
    void awaitIdleFromAnAsyncListenerWaitsForTheOthers() {
        A slow = new A();
        ListenerKind.ASYNC.listen(world, heard -> {
            if (heard == slow) {
                pause();
            } else {
                log.add("idle: " + world.awaitIdle(SHORT));
            }
        });
        attached(slow);
        arrived.pass();

        increment(a);

        soon().untilAsserted(() -> assertThat(log).containsExactly("idle: false"));
    }

    private void assertWaiterThrows(Runnable holding, Write write) {
        engine.addSystem(new Step(1, () -> log.add(Thread.currentThread().getName())) {});
        Task<Object> holder = startPaused(holding);
        Task<Object> writer = Task.elsewhere(() -> write(write)).blocked();

        Task<Integer> closer = closeElsewhere();
        release.open();

        finish(closer);
        assertThatThrownBy(() -> finish(writer)).isInstanceOf(ControllerException.class);
        finish(holder);
        assertThat(a.value).isZero();
        assertThat(entity.getComponents()).containsExactly(a);
        assertThat(world.find(Family.all().get())).hasSize(2);
        assertThat(log).doesNotContain(writer.thread().getName());
    }

    private void write(Write write) {
        switch (write) {
            case ATTACH -> cs.attachComponent(entity, new C());
            case DETACH -> as.detachComponent(entity);
            case UPDATE -> increment(a);
            case SPACE ->
                inSpace(() -> {
                    increment(a);
                    cs.attachComponent(entity, new C());
                });
            case ATOMICALLY -> world.atomically(() -> increment(as.get(entity)));
            case REMOVE -> world.removeEntity(entity);
            case CREATE -> world.createEntity();
            case DIRECT_ADD -> entity.add(new C());
            case DIRECT_REMOVE -> entity.remove(A.class);
            case DIRECT_CLEAR -> entity.removeAll();
            case ENGINE_ADD -> engine.addEntity(new Entity());
            case ENGINE_REMOVE -> engine.removeEntity(entity);
            case ENGINE_REMOVE_ALL -> engine.removeAllEntities();
            case EXCLUSIVELY -> engine.exclusively(() -> a.value++);
            case TICK -> engine.update(1);
        }
    }

    /** Returns when the body has run. */
    private void runIn(Place place, Runnable body) {
        Gate done = new Gate();
        Runnable signalling = () -> {
            try {
                body.run();
            } finally {
                done.open();
            }
        };
        switch (place) {
            case PLAIN_LISTENER -> inListener(ListenerKind.PLAIN, signalling);
            case ATOMIC_LISTENER -> inListener(ListenerKind.ATOMIC, signalling);
            case ASYNC_LISTENER -> inListener(ListenerKind.ASYNC, signalling);
            case ASYNC_ATOMIC_LISTENER -> inListener(ListenerKind.ASYNC_ATOMIC, signalling);
            case ENTITY_LISTENER -> Turn.ENTITY_LISTENER.run(engine, signalling);
            case SYSTEM -> Turn.SYSTEM.run(engine, signalling);
            case EXCLUSIVELY -> Turn.EXCLUSIVELY.run(engine, signalling);
            case TICK_LOOP -> {
                engine.addSystem(new EntitySystem() {
                    @Override
                    public void update(float deltaTime) {
                        setProcessing(false);
                        signalling.run();
                    }
                });
                new TickLoop(engine, Duration.ofMillis(1)).start();
            }
            case JOB -> bs.updateComponent(b, signalling);
        }
        done.pass();
    }

    private void inListener(ListenerKind kind, Runnable body) {
        kind.listen(world, heard -> body.run());
        increment(a);
    }

    private void writeIn(Place place) {
        if (place == Place.JOB) {
            b.value++;
        } else {
            increment(b);
        }
    }

    private Task<Object> startPaused(Runnable work) {
        Task<Object> task = Task.elsewhere(work);
        arrived.pass();
        return task;
    }

    private void pause() {
        arrived.open();
        release.pass();
    }

    /** Its result is how often {@code b} had been written when {@code close()} returned. */
    private Task<Integer> closeElsewhere() {
        return atRest(Task.computing(() -> {
            world.close();
            return b.value;
        }));
    }

    /** Another thread may be in the middle of closing, so this waits for the refusal. */
    private void assertClosed() {
        soon().untilAsserted(() ->
                assertThatThrownBy(() -> engine.exclusively(() -> {})).isInstanceOf(ControllerException.class));
        finish(Task.elsewhere(world::close));
        assertThatThrownBy(() -> increment(b)).isInstanceOf(ControllerException.class);
    }
}
