package dev.eces.core.contract.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.WorldObserver;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Single attaches and detaches of types that no family follows, which share the structure lock. */
class ParallelAttachTest extends WorldFixture {
    private static final Family WITH_A = Family.all(A.class).get();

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
        whileAnotherThreadIsIn(
                pause -> {
                    nextPause.set(pause);
                    as.attachComponent(entity, new A());
                },
                body);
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
