package dev.eces.core.contract.core;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.WorldFixture;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MapperSpaceTest extends WorldFixture {
    private Recorder recorder;

    @BeforeEach
    void record() {
        recorder = new Recorder(world);
    }

    private Entity given(Component... components) {
        Entity entity = entityWith(components);
        recorder.take();
        return entity;
    }

    @Test
    void callOutsideASpaceCommitsAtOnce() {
        A a = new A();
        Entity entity = world.createEntity();
        as.attachComponent(entity, a);
        increment(a);
        assertThat(as.get(entity).value).isEqualTo(1);
        assertThat(as.detachComponent(entity)).isSameAs(a);

        assertThat(recorder.take()).containsExactly(created(a), updated(a), destroyed(a));
    }

    @Test
    void readsDoNotSeeQueuedChanges() {
        A a = new A();
        Entity entity = given(a, new C());
        Entity doomed = given();

        inSpace(() -> {
            bs.attachComponent(entity, new B());
            cs.detachComponent(entity);
            increment(a);
            world.removeEntity(doomed);

            assertThat(bs.get(entity)).isNull();
            assertThat(bs.detachComponent(entity)).isNull();
            assertThat(cs.isIn(entity)).isTrue();
            assertThat(a.value).isZero();
            assertThat(doomed.isAlive()).isTrue();
            assertThat(recorder.take()).isEmpty();
        });

        assertThat(bs.isIn(entity)).isTrue();
        assertThat(cs.isIn(entity)).isFalse();
        assertThat(a.value).isEqualTo(1);
        assertThat(doomed.isAlive()).isFalse();
    }

    @Test
    void onlyTheOutermostCloseCommitsAndClosingTwiceDoesNothing() {
        A a = attached(new A());
        MapperSpace outer = world.startMapperSpace();
        MapperSpace inner = world.startMapperSpace();
        increment(a);
        inner.close();
        inner.close();
        assertThat(a.value).isZero();

        outer.close();
        outer.close();
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void closingAnOldSpaceAgainLeavesTheNextOneOpen() {
        A a = attached(new A());
        MapperSpace old = world.startMapperSpace();
        old.close();

        inSpace(() -> {
            increment(a);
            old.close();
            assertThat(a.value).isZero();
        });
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void spaceBelongsToOneThread() {
        A a = attached(new A());
        MapperSpace space = world.startMapperSpace();
        elsewhere(() -> increment(a)).join();
        increment(a);
        assertRefused(elsewhere(space::close)::join);
        assertThat(a.value).isEqualTo(1);

        space.close();
        assertThat(a.value).isEqualTo(2);
    }

    @Test
    void spaceBelongsToOneController() {
        Controller other = worlds.create();
        Entity entity = other.createEntity();
        inSpace(() -> {
            other.getMapper(A.class).attachComponent(entity, new A());
            assertThat(other.getMapper(A.class).isIn(entity)).isTrue();
        });
    }

    @Test
    void commitRunsDetachesAttachesJobsAndThenRemovals() {
        A old = new A();
        A successor = new A();
        Entity entity = given(old);

        inSpace(() -> {
            world.removeEntity(entity);
            as.updateComponent(successor, () -> {
                assertThat(as.getOptimistic(entity)).isSameAs(successor);
                assertThat(entity.isAlive()).isTrue();
                log.add("first job");
            });
            as.updateComponent(old, () -> log.add("second job"));
            as.attachComponent(entity, successor);
            as.detachComponent(entity);
        });

        assertThat(log).containsExactly("first job", "second job");
        assertThat(entity.isAlive()).isFalse();
        // The successor is in the world neither before nor after the commit, so its update raises nothing.
        assertThat(recorder.take())
                .containsExactly(updated(old), destroyed(old), created(successor), destroyed(successor));
    }

    @Test
    void siblingsAttachInAnyCallOrder() {
        Entity entity = world.createEntity();
        A a = new A();
        B b = new B();
        C c = new C();

        inSpace(() -> {
            cs.attachComponent(b, c);
            bs.attachComponent(a, b);
            as.attachComponent(entity, a);
        });

        assertThat(entity.getComponents()).containsExactlyInAnyOrder(a, b, c);
    }

    @Test
    void siblingThatMovesInTheSameSpaceTakesTheAttachAlong() {
        A a = new A();
        Entity from = given(a);
        Entity to = given();

        inSpace(() -> {
            bs.attachComponent(a, new B());
            as.attachComponent(to, a);
            as.detachComponent(from);
        });

        assertThat(from.getComponents()).isEmpty();
        assertThat(to.getComponents()).hasSize(2);
    }

    @Test
    void siblingNamesTheEntityAndTheMapperNamesTheType() {
        A a = new A();
        B b = new B();
        Entity entity = given(a, b);

        assertThat(bs.isIn(a)).isTrue();
        assertThat(bs.detachComponent(a)).isSameAs(b);
        assertThat(entity.getComponents()).containsExactly(a);
        assertThat(as.isIn(new B())).isFalse();
        assertThat(as.detachComponent(new B())).isNull();
    }

    @Test
    void unattachedComponentMayBeLockedAndUpdatedWithoutAnEvent() {
        A a = new A();
        inSpace(() -> {
            as.acquireReadLock(a);
            increment(a);
        });
        assertThat(a.value).isEqualTo(1);
        assertThat(recorder.take()).isEmpty();
    }

    @Test
    void componentMayBeLockedInTheSpaceThatAttachesOrDetachesIt() {
        A a = new A();
        Entity entity = world.createEntity();
        inSpace(() -> {
            as.attachComponent(entity, a);
            as.acquireReadLock(a);
        });
        inSpace(() -> {
            as.detachComponent(entity);
            as.acquireReadLock(a);
        });
        assertThat(recorder.take()).containsExactly(created(a), destroyed(a));
    }

    @Test
    void detachingOrRemovingTwiceCountsOnce() {
        A a = new A();
        B b = new B();
        Entity entity = given(a, b);

        inSpace(() -> {
            assertThat(as.detachComponent(entity)).isSameAs(a);
            assertThat(as.detachComponent(entity)).isSameAs(a);
            world.removeEntity(entity);
            world.removeEntity(entity);
        });

        assertThat(recorder.take()).containsExactlyInAnyOrder(destroyed(a), destroyed(b));
    }

    @Test
    void removedEntityKeepsItsComponentsAndIgnoresDetachAndRemoval() {
        A a = new A();
        Entity entity = given(a);
        world.removeEntity(entity);
        recorder.take();

        assertThat(as.detachComponent(entity)).isNull();
        world.removeEntity(entity);
        increment(a);

        assertThat(as.get(entity)).isSameAs(a);
        assertThat(as.getOptimistic(entity)).isSameAs(a);
        assertThat(as.isIn(entity)).isTrue();
        assertThat(recorder.take()).isEmpty();
    }

    @Test
    void twoSpacesThatDetachOneComponentRaiseOneEvent() {
        A a = new A();
        Entity entity = given(a);
        onThreads(4, thread -> as.detachComponent(entity));
        assertThat(recorder.take()).containsExactly(destroyed(a));
    }

    @Test
    void resetDropsTheSpaceItsLocksAndItsEntities() {
        A a = new A();
        given(a);
        MapperSpace dropped = world.startMapperSpace();
        world.startMapperSpace();
        as.acquireReadLock(a);
        increment(a);
        Entity created = world.createEntity();

        world.resetThreadLocal();
        world.resetThreadLocal();
        dropped.close();

        assertThat(created.isAlive()).isFalse();
        assertThat(recorder.take()).isEmpty();
        elsewhere(() -> increment(a)).join();
        increment(a);
        assertThat(a.value).isEqualTo(2);
    }

    @Test
    void tryWithResourcesCommitsWhatWasQueuedBeforeAnException() {
        A a = attached(new A());
        assertThatThrownBy(() -> inSpace(() -> {
                    increment(a);
                    throw boom;
                }))
                .isSameAs(boom);
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void twoEntitiesSwapComponentsInOneSpace() {
        A first = new A();
        A second = new A();
        Entity left = given(first);
        Entity right = given(second);

        inSpace(() -> {
            as.attachComponent(left, as.detachComponent(right));
            as.attachComponent(right, as.detachComponent(left));
        });

        assertThat(List.of(as.get(left), as.get(right))).containsExactly(second, first);
        assertThat(List.of(first.getEntity(), second.getEntity())).containsExactly(right, left);
    }

    @Test
    void busyThreadKeepsItsOpenSpaceAndHearsEveryUpdate() {
        A a = attached(new A());
        B b = attached(new B());
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.Updated)
            void answer(A updated) {
                if (updated.value % 2 == 0) {
                    increment(b);
                }
            }
        };
        IntStream.range(0, 50_000).forEach(i -> increment(a));
        assertThat(b.value).isEqualTo(25_000);

        inSpace(() -> {
            IntStream.range(0, 50_000).forEach(i -> increment(b));
            assertThat(b.value).isEqualTo(25_000);
        });
        assertThat(b.value).isEqualTo(75_000);
    }

    /** Newer JDKs erase the thread-locals of the common pool's threads between tasks. */
    @Test
    void spaceOnAPoolThreadStaysOpenWhileOtherThreadsComeAndGo() {
        A a = attached(new A());
        B b = attached(new B());
        onTheCommonPool(() -> increment(a));
        await().until(ForkJoinPool.commonPool()::isQuiescent);

        onTheCommonPool(() -> inSpace(() -> {
            onThreads(200, thread -> increment(b));
            increment(a);
            assertThat(a.value).isEqualTo(1);
        }));
        assertThat(a.value).isEqualTo(2);
    }

    @SuppressWarnings("UnnecessaryMethodReference") // Given the pool itself, two cores would get a new thread instead.
    private static void onTheCommonPool(Runnable task) {
        CompletableFuture.runAsync(task, ForkJoinPool.commonPool()::execute).join();
    }
}
