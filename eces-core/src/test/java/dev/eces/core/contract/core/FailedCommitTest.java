package dev.eces.core.contract.core;

import static dev.eces.core.contract.support.Components.valued;
import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Entity;
import dev.eces.core.LocalMapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.exceptions.MapperException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailedCommitTest extends WorldFixture {

    /** Makes the mistake between sound changes of every kind, and checks that none of them happened. */
    private Throwable assertCloseFailsWhole(Runnable mistake) {
        A updated = attached(new A());
        Entity stripped = entityWith(new B());
        Entity doomed = world.createEntity();
        C fresh = new C();
        Recorder recorder = new Recorder(world);

        MapperSpace space = world.startMapperSpace();
        Entity created = world.createEntity();
        cs.attachComponent(stripped, fresh);
        increment(as.get(updated.getEntity()));
        mistake.run();
        bs.detachComponent(stripped);
        world.removeEntity(doomed);
        Throwable thrown = catchThrowable(space::close);

        assertThat(thrown).isInstanceOf(MapperException.class);
        assertThat(updated.value).isZero();
        assertThat(stripped.getComponents()).singleElement().isInstanceOf(B.class);
        assertThat(fresh.getEntity()).isNull();
        assertThat(doomed.isAlive()).isTrue();
        assertThat(created.isAlive()).isFalse();
        assertThat(recorder.take()).isEmpty();

        inSpace(() -> cs.attachComponent(stripped, fresh));
        elsewhere(() -> increment(updated)).join();
        assertThat(recorder.take()).containsExactly(created(fresh), updated(updated));
        return thrown;
    }

    @Test
    void takenSlotFailsTheCommitAndNamesTheWayOut() {
        Entity entity = entityWith(new Circle());
        assertThat(assertCloseFailsWhole(() -> world.getMapper(Circle.class).attachComponent(entity, new Circle())))
                .hasMessageContainingAll("Circle", "entity 0", "Detach");
    }

    @Test
    void twoAttachesToOneSlotFailTheCommit() {
        Entity entity = world.createEntity();
        assertCloseFailsWhole(() -> {
            as.attachComponent(entity, new A());
            as.attachComponent(entity, new A());
        });
        assertThat(entity.getComponents()).isEmpty();
    }

    @Test
    void componentAttachedElsewhereFailsTheCommit() {
        A a = attached(new A());
        Entity other = world.createEntity();
        assertCloseFailsWhole(() -> as.attachComponent(other, a));
        assertThat(a.getId()).isZero();
    }

    @Test
    void componentKeptByARemovedEntityIsStillAttachedThere() {
        A a = attached(new A());
        world.removeEntity(a.getEntity());
        Entity other = world.createEntity();
        assertCloseFailsWhole(() -> as.attachComponent(other, a));
    }

    @Test
    void oneComponentForTwoEntitiesFailsTheCommit() {
        A a = new A();
        assertCloseFailsWhole(() -> {
            as.attachComponent(world.createEntity(), a);
            as.attachComponent(world.createEntity(), a);
        });
        assertThat(a.getEntity()).isNull();
    }

    @Test
    void siblingThatNeverGetsAnEntityFailsTheCommit() {
        assertThat(assertCloseFailsWhole(() -> as.attachComponent(new Circle(), new A())))
                .hasMessageContaining("Circle");
    }

    @Test
    void siblingsThatWaitForEachOtherFailTheCommit() {
        A a = new A();
        B b = new B();
        assertCloseFailsWhole(() -> {
            as.attachComponent(b, a);
            bs.attachComponent(a, b);
        });
    }

    @Test
    void attachToARemovedEntityFailsTheCommit() {
        Entity removed = world.createEntity();
        world.removeEntity(removed);
        assertCloseFailsWhole(() -> as.attachComponent(removed, new A()));
    }

    @Test
    void attachToAnEntityInNoWorldFailsTheCommit() {
        assertCloseFailsWhole(() -> as.attachComponent(new Entity(), new A()));
    }

    @Test
    void attachToAnEntityOfAnotherWorldFailsTheCommit() {
        Entity foreign = worlds.create().createEntity();
        assertCloseFailsWhole(() -> as.attachComponent(foreign, new A()));
        assertThat(foreign.getComponents()).isEmpty();
    }

    @Test
    void lockTimeoutFailsTheCommitAndNamesTheComponent() {
        use(settings().lockTimeout(SHORT));
        Circle held = attached(new Circle());
        whileAnotherSpaceHolds(() -> as.acquireReadLock(held), () -> assertThat(
                        assertCloseFailsWhole(() -> as.updateComponent(held, () -> held.value++)))
                .hasMessageContaining("Circle"));
        assertThat(held.value).isZero();
    }

    @Test
    void onlyOneOfSeveralRacingAttachesOfAComponentWins() {
        for (int round = 0; round < 100; round++) {
            A a = new A();
            List<Entity> entities =
                    Stream.generate(world::createEntity).limit(3).toList();
            AtomicInteger refused = new AtomicInteger();
            onThreads(3, thread -> {
                if (catchThrowable(() -> as.attachComponent(entities.get(thread), a)) instanceof MapperException) {
                    refused.incrementAndGet();
                }
            });
            assertThat(refused).hasValue(2);
            assertThat(entities).filteredOn(as::isIn).containsExactly(a.getEntity());
        }
    }

    @Test
    void throwingJobSkipsLaterJobsAndTheRestOfTheCommitStays() {
        A before = attached(new A());
        A thrower = attached(new A());
        A after = attached(new A());
        B removed = attached(new B());
        C added = new C();
        Recorder recorder = new Recorder(world);

        assertThatThrownBy(() -> inSpace(() -> {
                    increment(before);
                    as.updateComponent(thrower, () -> {
                        throw boom;
                    });
                    increment(after);
                    world.removeEntity(removed.getEntity());
                    cs.attachComponent(world.createEntity(), added);
                }))
                .isSameAs(boom);

        assertThat(before.value).isEqualTo(1);
        assertThat(after.value).isZero();
        assertThat(added.getEntity().isAlive()).isTrue();
        assertThat(recorder.take())
                .containsExactlyInAnyOrder(created(added), updated(before), updated(thrower), destroyed(removed));
    }

    @Test
    void jobMayReadOptimisticallyAndUseLocalData() {
        A a = new A();
        Entity entity = entityWith(a, valued(new B(), 7));
        LocalMapper<List<String>> notes = world.getLocalMapper(this, LocalComponentTest.Notes.class);

        as.updateComponent(
                a,
                () -> a.value =
                        bs.getOptimistic(entity).value + notes.get(entity).size());

        assertThat(a.value).isEqualTo(7);
    }

    @Test
    void jobMayNotLockOrQueue() {
        A a = new A();
        B b = new B();
        Entity entity = entityWith(a, b);
        List<Runnable> forbidden = List.of(
                () -> bs.get(entity),
                () -> cs.getWait(entity),
                () -> bs.acquireReadLock(b),
                () -> increment(b),
                () -> cs.attachComponent(entity, new C()),
                () -> bs.detachComponent(entity),
                () -> world.removeEntity(entity),
                () -> world.atomically(() -> increment(b)),
                () -> inSpace(() -> increment(b)),
                () -> entity.add(new C()),
                () -> entity.remove(B.class));

        assertThat(forbidden).allSatisfy(job -> {
            assertRefused(() -> as.updateComponent(a, job)).hasMessageContaining("job");
            assertRefused(() -> inSpace(() -> as.updateComponent(a, job))).hasMessageContaining("job");
        });
        assertThat(entity.getComponents()).containsExactlyInAnyOrder(a, b);
        assertThat(b.value).isZero();
    }
}
