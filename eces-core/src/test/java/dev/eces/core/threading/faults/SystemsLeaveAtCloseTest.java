package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.atRest;
import static dev.eces.core.threading.faults.Promptly.finish;
import static dev.eces.core.threading.faults.Promptly.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.exceptions.ControllerException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Closing a controller calls {@code removedFromEngine} once for each system of its engine. */
class SystemsLeaveAtCloseTest extends EngineFixture {

    /** An engine holds one system of a class, so each use makes a subclass. */
    private abstract class Leaver extends EntitySystem {
        private final Runnable farewell;

        Leaver(String name) {
            this(() -> log.add(name));
        }

        Leaver(Runnable farewell) {
            this.farewell = farewell;
        }

        @Override
        public void removedFromEngine(Engine from) {
            assertThat(from).isSameAs(engine);
            farewell.run();
        }
    }

    @Test
    void eachSystemIsToldOncePausedOrNot() {
        EntitySystem paused = new Leaver("paused") {};
        paused.setProcessing(false);
        engine.addSystem(paused);
        engine.addSystem(new Leaver("running") {});

        world.close();

        assertThat(log).containsExactlyInAnyOrder("paused", "running");
        assertThat(paused.getEngine()).isNull();
    }

    @Test
    void noSystemIsToldTwice() {
        EntitySystem early = new Leaver("early") {};
        EntitySystem late = new Leaver("late") {};
        engine.addSystem(early);
        engine.addSystem(late);
        engine.removeSystem(early);

        Task.onThreads(2, thread -> world.close());
        assertThat(log).containsExactly("early", "late");
        engine.removeSystem(late);
        engine.removeAllSystems();
        world.close();

        assertThat(log).containsExactly("early", "late");
    }

    @Test
    void noSystemJoinsWhileTheOthersLeave() {
        AtomicReference<Throwable> refusal = new AtomicReference<>();
        EntitySystem late = new Leaver("late") {};
        engine.addSystem(new Leaver(() -> refusal.set(catchThrowable(() -> engine.addSystem(late)))) {});

        world.close();

        assertThat(refusal.get()).isInstanceOf(ControllerException.class).hasMessageContaining("closing");
        assertThat(engine.getSystems()).isEmpty();
        assertThat(late.getEngine()).isNull();
    }

    @Test
    void systemMayRemoveAnotherOrCloseAgainAsItLeaves() {
        Runnable farewell = () -> {
            log.add("left");
            engine.removeAllSystems();
            world.close();
        };
        engine.addSystem(new Leaver(farewell) {});
        engine.addSystem(new Leaver(farewell) {});

        finish(Task.elsewhere(world::close));

        assertThat(log).containsExactly("left", "left");
    }

    @ParameterizedTest
    @EnumSource
    void systemMayWriteAsItLeavesAndIsHeard(ListenerKind kind) {
        A a = attached(new A());
        B b = attached(new B());
        Entity its = entityWith(new C());
        kind.listen(world, heard -> increment(b));
        engine.addSystem(
                new Leaver(() -> {
                    increment(a);
                    engine.removeEntity(its);
                    engine.exclusively(() -> world.createEntity().add(new D()));
                }) {});

        world.close();

        assertThat(List.of(a.value, b.value)).containsOnly(1);
        assertThat(its.isAlive()).isFalse();
        assertThat(world.find(Family.all(D.class).get())).hasSize(1);
    }

    @Test
    void systemThatThrowsStopsNeitherTheOthersNorTheClose() {
        Runnable failing = () -> {
            log.add("left");
            throw boom;
        };
        engine.addSystem(new Leaver(failing) {});
        engine.addSystem(new Leaver(failing) {});
        AtomicReference<Throwable> thrown = new AtomicReference<>();

        String logged = Logs.during(() -> thrown.set(catchThrowable(world::close)));

        assertThat(log).containsExactly("left", "left");
        assertThat(thrown.get() == boom || logged.contains("boom"))
                .as("thrown or logged")
                .isTrue();
        assertThatThrownBy(world::createEntity).isInstanceOf(ControllerException.class);
    }

    @ParameterizedTest
    @EnumSource
    void closeFromInsideTellsThemAfterTheRunningCode(Turn turn) {
        engine.addSystem(new Leaver("left") {});

        turn.run(engine, () -> {
            world.close();
            log.add("ended");
        });

        assertThat(log).containsExactly("ended", "left");
    }

    @ParameterizedTest
    @EnumSource
    void closeFromAListenerTellsThemToo(ListenerKind kind) {
        engine.addSystem(new Leaver("left") {});
        kind.listen(world, heard -> world.close());

        attached(new A());

        soon().untilAsserted(() -> assertThat(log).containsExactly("left"));
    }

    @Test
    void systemIsToldAfterItsLastUpdate() {
        Gate arrived = new Gate();
        Gate release = new Gate();
        engine.addSystem(new Leaver("left") {
            @Override
            public void update(float deltaTime) {
                arrived.open();
                release.pass();
                log.add("updated");
            }
        });
        new TickLoop(engine, Duration.ofMillis(1)).start();

        closeWhileItStands(arrived, release);

        assertThat(log).containsOnlyOnce("left").endsWith("updated", "left");
    }

    @Test
    void systemIsToldAfterItsQueuedAsyncCalls() {
        A a = attached(new A());
        Gate arrived = new Gate();
        Gate release = new Gate();
        engine.addSystem(new Leaver("left") {
            @ComponentStateIs(async = true)
            void on(A heard) {
                arrived.open();
                release.pass();
                log.add("heard");
            }
        });
        increment(a);
        increment(a);

        closeWhileItStands(arrived, release);

        assertThat(log).containsExactly("heard", "heard", "left");
    }

    @Test
    void systemOfAClosedWorldMayJoinAnother() {
        EntitySystem system = new Step(0, () -> log.add("updated")) {};
        engine.addSystem(system);
        world.close();

        Engine next = new Engine(worlds.create());
        next.addSystem(system);
        next.update(1);

        assertThat(log).containsExactly("updated");
    }

    private void closeWhileItStands(Gate arrived, Gate release) {
        arrived.pass();
        Task<Object> closer = atRest(Task.elsewhere(world::close));
        release.open();
        finish(closer);
    }
}
