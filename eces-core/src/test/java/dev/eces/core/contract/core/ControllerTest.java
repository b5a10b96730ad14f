package dev.eces.core.contract.core;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Garbage;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ControllerTest extends WorldFixture {

    static class Position extends Component {}

    static class PositionMapper extends Mapper<Position> {
        PositionMapper(Controller controller) {
            super(controller);
        }
    }

    static class Counter extends RootSystem {
        int count;

        Counter(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = New)
        void count(Position position) {
            count++;
        }
    }

    @Test
    void aSystemAMapperSubclassAndOneAttachCountOne() {
        Controller controller = new Controller();
        worlds.track(controller);
        Counter counter = new Counter(controller);
        PositionMapper positions = new PositionMapper(controller);

        positions.attachComponent(controller.createEntity(), new Position());

        assertThat(counter.count).isEqualTo(1);
        assertThat(positions.getType()).isEqualTo(Position.class);
    }

    @Test
    void mapperSubclassFindsItsTypeThroughAGenericParent() {
        class Generic<X, T extends Component> extends Mapper<T> {
            Generic() {
                super(world);
            }
        }
        class Concrete extends Generic<String, B> {}

        assertThat(new Concrete() {}.getType()).isEqualTo(B.class);
        assertThatThrownBy(() -> new Generic<String, B>()).hasMessageContaining("Generic");
    }

    @Test
    void idsStartAtZeroAndAreNeverReused() {
        Entity first = world.createEntity();
        Entity second = world.createEntity();
        world.removeEntity(second);
        Entity third = world.createEntity();

        assertThat(List.of(first, second, third)).extracting(Entity::getId).containsExactly(0L, 1L, 2L);
        assertThat(Stream.of(third, first, second).sorted()).containsExactly(first, second, third);
    }

    @Test
    void threadsGetDistinctIdsWithoutGaps() {
        Set<Long> ids = ConcurrentHashMap.newKeySet();
        onThreads(4, thread -> {
            for (int i = 0; i < 2_000; i++) {
                ids.add(world.createEntity().getId());
            }
        });
        assertThat(ids).hasSize(8_000).allMatch(id -> id >= 0 && id < 8_000 && world.getEntity(id) != null);
    }

    @Test
    void createdEntityIsInTheWorldBeforeItsSpaceCloses() {
        inSpace(() -> {
            Entity entity = world.createEntity();
            assertThat(entity.isAlive()).isTrue();
            assertThat(Task.computing(() -> world.getEntity(0)).join()).isSameAs(entity);
        });
    }

    @Test
    void getEntityFindsOnlyTheLiving() {
        Entity entity = world.createEntity();
        world.removeEntity(entity);

        assertThat(entity.isAlive()).isFalse();
        for (long id : new long[] {0, 1, -1, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE}) {
            assertThat(world.getEntity(id)).isNull();
        }
    }

    @Test
    void entityWithoutComponentsStaysUntilRemoved() {
        Entity entity = entityWith(new A());
        as.detachComponent(entity);
        assertThat(world.getEntity(entity.getId())).isSameAs(entity);
    }

    @Test
    void findReturnsASnapshotInIdOrder() {
        Entity early = world.createEntity();
        entityWith(new B());
        Entity late = entityWith(new A());
        as.attachComponent(early, new A());

        List<Entity> found =
                Task.computing(() -> world.find(Family.all(A.class).get())).join();
        world.removeEntity(early);

        assertThat(found).containsExactly(early, late);
        assertThat(world.find(Family.all(A.class).get())).containsExactly(late);
    }

    @Test
    void systemWithoutArgumentsRegistersWithTheDefaultController() {
        class Plain extends RootSystem {
            Controller seen() {
                return getController();
            }
        }
        Controller shared = Controller.getDefaultController();
        try {
            assertThat(new Plain().seen()).isSameAs(shared).isSameAs(Controller.getDefaultController());
        } finally {
            shared.removeSystem(Plain.class);
        }
    }

    @Test
    void twoWorldsOnTwoThreadsShareNothing() {
        Controller other = worlds.create();
        Recorder ours = new Recorder(world);
        Recorder theirs = new Recorder(other);
        A pending = new A();
        A committed = new A();

        whileAnotherSpaceHolds(() -> attached(pending), () -> {
            other.getMapper(A.class).attachComponent(other.createEntity(), committed);
            assertThat(ours.take()).isEmpty();
        });

        assertThat(ours.take()).containsExactly(created(pending));
        assertThat(theirs.take()).containsExactly(created(committed));
        assertThat(world.find(Family.all().get())).singleElement().isSameAs(pending.getEntity());
        assertThat(other.find(Family.all().get())).singleElement().isSameAs(committed.getEntity());
    }

    @Test
    void writesAfterCloseAreRefusedAndReadsGoOn() {
        A a = attached(new A());
        Entity entity = a.getEntity();
        world.close();
        world.close();

        List<ThrowingCallable> writes = List.of(
                world::createEntity,
                () -> world.removeEntity(entity),
                () -> bs.attachComponent(entity, new B()),
                () -> as.detachComponent(entity),
                () -> increment(a),
                () -> world.atomically(() -> increment(a)),
                () -> entity.add(new B()),
                () -> entity.remove(A.class));
        assertThat(writes).allSatisfy(write -> assertThatThrownBy(write)
                .isInstanceOf(ControllerException.class)
                .hasMessageContaining("closed"));
        assertThat(as.get(entity)).isSameAs(a);
        assertThat(a.value).isZero();
    }

    @Test
    void spaceThatOutlivesItsControllerCommitsNothing() {
        A a = attached(new A());
        MapperSpace space = world.startMapperSpace();
        increment(a);
        elsewhere(world::close).join();

        assertThatThrownBy(space::close).isInstanceOf(ControllerException.class);
        assertThat(a.value).isZero();
    }

    @Test
    void closeWakesAThreadInGetWait() {
        Entity entity = world.createEntity();
        Task<A> waiter = Task.computing(() -> as.getWait(entity)).blocked();
        world.close();
        assertThatThrownBy(waiter::join).isInstanceOfAny(ControllerException.class, MapperException.class);
    }

    @Test
    void closeWakesAThreadThatWaitsForALock() {
        use(settings().lockTimeout(Duration.ofMinutes(5)));
        A a = attached(new A());
        whileAnotherSpaceHolds(() -> as.acquireReadLock(a), () -> {
            Task<Object> writer = elsewhere(() -> increment(a)).blocked();
            world.close();
            await().atMost(Duration.ofSeconds(3)).until(writer::isDone);
            assertThatThrownBy(writer::join).isInstanceOfAny(ControllerException.class, MapperException.class);
        });
        assertThat(a.value).isZero();
    }

    @Test
    void removedEntityIsNotKeptByTheWorld() {
        WeakReference<Entity> entity = new WeakReference<>(entityWith(new A(), new B()));
        inSpace(() -> {
            increment(as.get(entity.get()));
            world.removeEntity(entity.get());
        });
        Garbage.assertCollected(entity);
    }
}
