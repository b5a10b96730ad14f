package dev.eces.core.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.TypeState;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class BusyCloseTest {
    private static final Duration SOON = Duration.ofSeconds(4);

    private final Controller world = Controller.builder()
            .lockTimeout(Duration.ofSeconds(12))
            .maxCascadeEvents(1_000)
            .build();
    private final Engine engine = new Engine(world);
    private final Mapper<A> as = world.getMapper(A.class);
    private final A a = new A();
    private final Entity entity = world.createEntity().add(a);
    private final Gate arrived = new Gate();
    private final Gate release = new Gate();
    private final AtomicBoolean systemLeft = new AtomicBoolean();

    /** The two halves of updateComponent, with the close between them. */
    @Test
    void closeDoesNotWaitForAnUpdateThatItRefused() {
        World inside = World.of(world);
        TypeState state = inside.types.stateOf(a);
        Gate read = new Gate();
        Task.elsewhere(() -> {
            try (MapperSpace space = world.startMapperSpace()) {
                as.get(entity);
                read.open();
                arrived.pass();
            }
        });
        read.pass();
        Session session = inside.sessionForChange();
        assertThat(session.loneUpdate.tryRun(a, state, () -> {})).isFalse();
        arrived.open();
        Task<Object> closer = Task.elsewhere(world::close);
        await().until(() -> !inside.closing.isOpen());
        assertThatThrownBy(() -> session.space.submit(Change.update(a, state, () -> {})))
                .isInstanceOf(ControllerException.class);

        await().atMost(SOON).until(closer::isDone);
    }

    @Test
    void queryInAnAsyncListenerHasTheWorldAlsoWhileTheControllerCloses() {
        List<Boolean> removalWaited = new CopyOnWriteArrayList<>();
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.New, async = true)
            void hear(B b) {
                release.pass();
                engine.query(A.class).forEach(row -> {
                    engine.removeEntity(entity);
                    removalWaited.add(entity.isAlive());
                });
            }
        };
        entity.add(new B());
        Task<Object> closer = Task.elsewhere(world::close).blocked();
        release.open();
        closer.join();

        assertThat(removalWaited).containsExactly(true);
    }

    @Test
    void closeFromAParallelWorkerIsOverWhenTheLoopReturns() {
        for (int i = 0; i < 100; i++) {
            world.createEntity().add(new A());
        }
        noteWhenTheSystemsLeave();
        Thread caller = Thread.currentThread();

        engine.query(A.class).parallelForEach(row -> {
            if (Thread.currentThread() == caller) {
                arrived.pass();
            } else {
                world.close();
                arrived.open();
            }
        });

        assertThat(systemLeft).isTrue();
    }

    @Test
    void secondCloseFromASpaceIsOverWhenThatSpaceHasClosed() {
        noteWhenTheSystemsLeave();
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.New, async = true)
            void hear(B b) {
                release.pass();
            }
        };
        entity.add(new B());
        Task.elsewhere(world::close).blocked();

        Task<Boolean> second = Task.computing(() -> {
            try (MapperSpace space = world.startMapperSpace()) {
                world.close();
            }
            return systemLeft.get();
        });
        await().until(() -> second.isDone() || second.thread().getState() != Thread.State.RUNNABLE);
        release.open();

        assertThat(second.join()).isTrue();
    }

    @Test
    void callsOfAThreadThatEndedInItsSpaceDoNotUseUpAnotherThreadsAllowance() throws InterruptedException {
        onAdded(Family.all(B.class).get(), added -> added.add(new C()));
        Task<Object> dying = Task.elsewhere(() -> {
            world.startMapperSpace();
            for (int i = 0; i < 5_000; i++) {
                engine.addEntity(new Entity().add(new B()));
            }
        });
        dying.thread().join();

        Entity own = new Entity().add(new B());
        engine.addEntity(own);

        assertThat(own.getComponent(C.class)).isNotNull();
    }

    @Test
    void closeEndsAtOnceAmidContendedUpdates() {
        for (int round = 0; round < 150; round++) {
            Controller racing =
                    Controller.builder().lockTimeout(Duration.ofSeconds(12)).build();
            A shared = new A();
            racing.createEntity().add(shared);
            Mapper<A> mapper = racing.getMapper(A.class);
            Gate end = new Gate();
            Gate busy = new Gate();
            for (int i = 0; i < 3; i++) {
                Task.elsewhere(() -> {
                    try {
                        while (true) {
                            mapper.updateComponent(shared, () -> {
                                if (++shared.value == 2_000) {
                                    busy.open();
                                }
                            });
                        }
                    } catch (ControllerException closed) {
                        end.pass();
                    }
                });
            }
            busy.pass();
            Task<Object> closer = Task.elsewhere(racing::close);
            try {
                await("round " + round)
                        .pollInterval(Duration.ofMillis(1))
                        .atMost(SOON)
                        .until(closer::isDone);
            } finally {
                end.open();
            }
        }
    }

    private void noteWhenTheSystemsLeave() {
        engine.addSystem(new EntitySystem() {
            @Override
            public void removedFromEngine(Engine from) {
                systemLeft.set(true);
            }
        });
    }

    private void onAdded(Family family, Consumer<Entity> action) {
        engine.addEntityListener(family, new EntityListener() {
            @Override
            public void entityAdded(Entity added) {
                action.accept(added);
            }

            @Override
            public void entityRemoved(Entity removed) {}
        });
    }
}
