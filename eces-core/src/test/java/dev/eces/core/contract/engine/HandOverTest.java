package dev.eces.core.contract.engine;

import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.MapperSpace;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntityListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class HandOverTest extends EngineFixture {

    private void inEntityListener(Runnable body) {
        EntityListener listener = Watcher.onAdded(entity -> body.run());
        engine.addEntityListener(WITH_B, listener);
        attached(new B());
        engine.removeEntityListener(listener);
    }

    @Test
    void systemsEntityListenersAndExclusivelyKeepOtherThreadsOut() {
        use(settings().lockTimeout(Duration.ofMillis(30)));
        A a = attached(new A());
        for (Consumer<Runnable> owner :
                List.<Consumer<Runnable>>of(this::inSystem, this::inEntityListener, engine::exclusively)) {
            whileAnotherThreadIsIn(owner, () -> {
                assertRefused(() -> increment(a));
                assertRefused(() -> inSpace(() -> as.get(a.getEntity())));
                assertRefused(() -> engine.exclusively(() -> a.value++));
                assertThat(as.getOptimistic(a.getEntity())).isSameAs(a);
            });
        }
        assertThat(a.value).isZero();
    }

    @Test
    @SuppressWarnings("ThreadPriorityCheck") // Yielding makes the race likelier.
    void spacesNeverSeeASystemHalfDoneAndNeitherSideStarves() {
        A a = attached(new A());
        B b = attached(new B());
        engine.addSystem(
                new Step(0, () -> {
                    a.value++;
                    Thread.yield();
                    b.value++;
                }) {});
        AtomicInteger unfinished = new AtomicInteger(3);

        // Nobody stops until everybody has had their turns.
        onThreads(3, thread -> {
            for (int turns = 1; unfinished.get() > 0; turns++) {
                if (thread == 0) {
                    engine.update(1);
                } else {
                    inSpace(() -> assertThat(as.get(a.getEntity()).value).isEqualTo(bs.get(b.getEntity()).value));
                }
                if (turns == 300) {
                    unfinished.decrementAndGet();
                }
            }
        });
    }

    @Test
    void waitingSpaceGetsItsTurnBetweenTwoSystems() {
        A a = attached(new A());
        List<Task<Object>> writer = new ArrayList<>();
        engine.addSystem(new Step(1, () -> log.add("second sees " + a.value)) {});
        inSystem(() -> writer.add(elsewhere(() -> increment(a)).blocked()));
        writer.get(0).join();
        assertThat(log).containsExactly("second sees 1");
    }

    @Test
    void spaceThatHoldsALockReadsOnWhileTheTickWaits() {
        A a = attached(new A());
        B b = attached(new B());
        engine.addSystem(new Step(0, () -> b.value++) {});
        MapperSpace space = world.startMapperSpace();
        as.acquireReadLock(a);
        Task<Object> tick = elsewhere(() -> engine.update(1)).blocked();

        assertThat(bs.get(b.getEntity()).value).isZero();
        world.createEntity().add(new C());
        space.close();
        tick.join();
        assertThat(b.value).isEqualTo(1);
    }

    @Test
    void openSpaceWithoutLocksAndAThreadInGetWaitDoNotStopTheTick() {
        Entity entity = world.createEntity();
        Task<Object> waiter = elsewhere(() -> inSpace(() -> as.getWait(entity))).blocked();
        whileAnotherSpaceHolds(() -> bs.attachComponent(entity, new B()), () -> inSystem(() -> entity.add(new A())));
        waiter.join();
        assertThat(entity.getComponents()).hasSize(2);
    }

    @Test
    void readLockPastTheTimeoutFailsTheUpdateAndNamesTheHoldingThread() {
        use(settings().lockTimeout(SHORT));
        A a = attached(new A());
        engine.addSystem(new Step(0, () -> a.value++) {});

        whileAnotherSpaceHolds(() -> as.acquireReadLock(a), () -> assertRefused(() -> engine.update(1))
                .hasMessageContaining("the-holder"));

        engine.update(1);
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void ticksFromTwoThreadsNeverOverlapASystem() {
        A a = attached(new A());
        engine.addSystem(new Step(0, () -> a.value++) {});
        onThreads(2, thread -> {
            for (int i = 0; i < 5_000; i++) {
                engine.update(1);
            }
        });
        assertThat(a.value).isEqualTo(10_000);
    }

    @Test
    void everyChangingMethodMayBeCalledFromAnyThread() {
        AtomicInteger visits = new AtomicInteger();
        onThreads(4, thread -> {
            for (int i = 0; i < 300; i++) {
                Entity entity = new Entity().add(new A());
                EntityListener listener = Watcher.onAdded(added -> {});
                engine.addEntityListener(WITH_B, listener);
                engine.addEntity(entity);
                engine.addSystem(new Step(0, () -> engine.query(A.class).forEach(a -> visits.incrementAndGet())) {});
                entity.add(new B());
                engine.update(1);
                engine.removeEntityListener(listener);
                if (i % 2 == 0) {
                    engine.removeEntity(entity);
                }
            }
        });
        assertThat(engine.getEntitiesFor(WITH_B)).hasSize(600);
        assertThat(engine.getSystems()).hasSize(1);
        assertThat(visits).hasPositiveValue();
    }
}
