package dev.eces.core.contract.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Single attaches and detaches of types that no family follows, which share the structure lock. */
class ParallelAttachTest extends WorldFixture {
    private static final Family WITH_A = Family.all(A.class).get();

    static class Label extends LocalComponent {
        @Override
        public Object init() {
            return "made";
        }
    }

    /** A world lets changes run side by side only once it has seen a few that could. */
    private void warmUp(Entity entity) {
        for (int i = 0; i < 100; i++) {
            bs.attachComponent(entity, new B());
            bs.detachComponent(entity);
        }
    }

    /** An observer is the only code that runs in the middle of such a commit. */
    private void whileAnAttachIsHalfDone(Entity entity, Runnable body) {
        AtomicReference<Runnable> nextPause = new AtomicReference<>();
        ControllerAccess.of(world).observe(new WorldObserver() {
            @Override
            public void componentChanged(
                    Class<? extends Component> type, ComponentStatus event, Class<?> system, ListenerInfo listener) {
                Runnable pause = nextPause.getAndSet(null);
                if (pause != null) {
                    pause.run();
                }
            }
        });
        warmUp(entity);
        AtomicBoolean released = new AtomicBoolean();
        whileAnotherThreadIsIn(
                pause -> {
                    nextPause.set(() -> {
                        pause.run();
                        released.set(true);
                    });
                    as.attachComponent(entity, new A());
                },
                body);
        // A pause that runs out throws, which an observer may do unnoticed.
        assertThat(released).as("the body ended during the commit").isTrue();
    }

    @Test
    void attachesToOtherEntitiesDoNotWait() {
        Entity other = world.createEntity();

        whileAnAttachIsHalfDone(world.createEntity(), () -> {
            as.attachComponent(other, new A());
            other.add(new B());

            assertThat(as.isIn(other)).isTrue();
            assertThat(bs.detachComponent(other)).isNotNull();
        });
    }

    @Test
    void readerOfTheSameEntityWaitsForTheCommit() {
        Entity entity = world.createEntity();
        AtomicReference<Task<Boolean>> reader = new AtomicReference<>();

        whileAnAttachIsHalfDone(
                entity, () -> reader.set(Task.computing(() -> as.isIn(entity)).blocked()));

        assertThat(reader.get().join()).isTrue();
    }

    @Test
    void firstSearchForAFamilyWaitsForTheCommit() {
        Entity entity = world.createEntity();
        AtomicReference<Task<List<Entity>>> search = new AtomicReference<>();

        whileAnAttachIsHalfDone(
                entity,
                () -> search.set(Task.computing(() -> world.find(WITH_A)).blocked()));

        assertThat(search.get().join()).containsExactly(entity);
        as.detachComponent(entity);
        assertThat(world.find(WITH_A)).isEmpty();
    }

    @Test
    void waitThatRunsOutDoesNotLetTheNextOnePass() {
        use(settings().lockTimeout(SHORT));
        Entity entity = world.createEntity();

        whileAnAttachIsHalfDone(entity, () -> {
            assertRefused(() -> world.count(WITH_A)).hasMessageContaining("the-holder");
            assertRefused(() -> world.removeEntity(entity));
        });

        assertThat(world.count(WITH_A)).isEqualTo(1);
    }

    @Test
    void waitBehindAnotherWaiterAndThenForTheCommitIsOneWait() {
        use(settings().lockTimeout(Duration.ofSeconds(1)));
        Entity entity = world.createEntity();
        List<Thread> waited = new CopyOnWriteArrayList<>();
        ControllerAccess.of(world).observe(new WorldObserver() {
            @Override
            public void lockWaited(boolean write, long nanos) {
                waited.add(Thread.currentThread());
            }
        });

        whileAnAttachIsHalfDone(entity, () -> {
            Task<Object> first = Task.elsewhere(() -> assertRefused(() -> world.count(WITH_A)));
            await().until(() -> first.isDone() || first.thread().getState() == Thread.State.TIMED_WAITING);
            assertRefused(() -> world.count(WITH_A));
            first.join();

            // Each wait has a lockTimeout of its own.
            assertThat(waited).containsExactlyInAnyOrder(first.thread(), Thread.currentThread());
        });
    }

    @Test
    void interruptDoesNotEndTheWaitForTheCommit() {
        Entity entity = world.createEntity();
        AtomicReference<Task<Boolean>> remover = new AtomicReference<>();

        whileAnAttachIsHalfDone(
                entity,
                () -> remover.set(Task.computing(() -> {
                            Thread.currentThread().interrupt();
                            world.removeEntity(entity);
                            return Thread.interrupted();
                        })
                        .blocked()));

        assertThat(remover.get().join()).isTrue();
        assertThat(entity.isAlive()).isFalse();
    }

    @Test
    void firstUseOfLocalDataDoesNotWaitForTheCommit() {
        Entity entity = world.createEntity();
        LocalMapper<String> labels = world.getLocalMapper(this, Label.class);

        whileAnAttachIsHalfDone(entity, () -> assertThat(
                        Task.computing(() -> labels.get(entity)).join())
                .isEqualTo("made"));
    }

    @Test
    void entityIsAliveAndRefusedToAnotherWorldDuringTheCommit() {
        Entity entity = world.createEntity();
        Engine other = new Engine(worlds.create(settings()));

        whileAnAttachIsHalfDone(entity, () -> {
            assertThat(entity.isAlive()).isTrue();
            assertThatThrownBy(Task.elsewhere(() -> other.addEntity(entity))::join)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("already in a world");
        });
    }

    @Test
    void systemAndCloseWaitForTheCommit() {
        Engine engine = new Engine(world);
        Entity entity = world.createEntity();
        List<Task<Object>> waiting = new ArrayList<>();

        whileAnAttachIsHalfDone(
                entity,
                () -> waiting.add(Task.elsewhere(() -> engine.exclusively(
                                () -> assertThat(entity.remove(A.class)).isNotNull()))
                        .blocked()));
        waiting.get(0).join();
        whileAnAttachIsHalfDone(
                entity, () -> waiting.add(Task.elsewhere(world::close).blocked()));
        waiting.get(1).join();

        assertThat(as.getOptimistic(entity)).isNotNull();
    }

    @Test
    void attachBesideOthersConflictsWithAnAbsenceThatWasRead() {
        Entity entity = world.createEntity();
        C seen = attached(new C());

        world.atomically(() -> {
            boolean present = as.isIn(entity);
            log.add("present: " + present);
            if (!present) {
                cs.updateComponent(cs.get(seen.getEntity()), () -> seen.value++);
                Task.elsewhere(() -> {
                            warmUp(entity);
                            as.attachComponent(entity, new A());
                        })
                        .join();
            }
        });

        assertThat(log).containsExactly("present: false", "present: true");
        assertThat(seen.value).isZero();
    }

    @Test
    void spaceThatMeetsACloseOnItsWayToTheQueueIsReportedAsEnded() {
        A held = attached(new A());
        AtomicInteger open = new AtomicInteger();

        whileAnotherSpaceHolds(() -> as.get(held.getEntity()), () -> {
            ControllerAccess.of(world).observe(new WorldObserver() {
                @Override
                public void spaceOpened() {
                    open.incrementAndGet();
                    Task.elsewhere(world::close).join();
                }

                @Override
                public void spaceClosed(Outcome outcome, long nanos) {
                    open.decrementAndGet();
                    log.add(outcome.name());
                }
            });
            assertThatThrownBy(() -> as.detachComponent(held.getEntity())).isInstanceOf(ControllerException.class);
        });

        assertThat(log).containsExactly("FAILED");
        assertThat(open).hasValue(0);
    }

    @Test
    void racersForOneSlotAttachAndDetachEachComponentOnce() {
        List<Entity> entities = Stream.generate(world::createEntity).limit(3).toList();
        AtomicInteger attached = new AtomicInteger();

        Task.onThreads(4, thread -> {
            for (int i = 0; i < 5_000; i++) {
                Entity entity = entities.get((i + thread) % entities.size());
                attached.addAndGet(tryAttach(entity) ? 1 : 0);
                attached.addAndGet(i % 3 > 0 && as.detachComponent(entity) != null ? -1 : 0);
                if (i == 4_000) {
                    world.count(WITH_A);
                }
            }
        });

        assertThat(world.count(WITH_A)).isEqualTo(attached.get());
    }

    private boolean tryAttach(Entity entity) {
        try {
            as.attachComponent(entity, new A());
            return true;
        } catch (MapperException slotTaken) {
            return false;
        }
    }
}
