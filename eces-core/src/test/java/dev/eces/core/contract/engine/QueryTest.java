package dev.eces.core.contract.engine;

import static dev.eces.core.contract.support.Components.valued;
import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.engine.Query1;
import dev.eces.core.engine.Query2;
import dev.eces.core.engine.Query3;
import dev.eces.core.engine.Query4;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QueryTest extends EngineFixture {

    private void populate(int count) {
        for (int i = 0; i < count; i++) {
            engine.addEntity(new Entity()
                    .add(new A())
                    .add(valued(new B(), i))
                    .add(new C())
                    .add(new D()));
        }
    }

    @Test
    void rowsHoldTheComponentsOfOneEntity() {
        populate(5);
        entityWith(new A());
        world.removeEntity(world.getEntity(1));
        Query1<A> one = engine.query(A.class);
        Query2<B, A> two = engine.query(B.class, A.class);
        Query3<A, B, C> three = engine.query(A.class, B.class, C.class);
        Query4<D, C, B, A> four = engine.query(D.class, C.class, B.class, A.class);

        assertThat(List.of(one.size(), two.size(), three.size(), four.size())).containsExactly(5, 4, 4, 4);
        for (int i = 0; i < 4; i++) {
            assertThat(one.entity(i).getComponents()).contains(one.first(i));
            assertThat(two.entity(i).getComponents()).contains(two.first(i), two.second(i));
            assertThat(three.entity(i).getComponents()).contains(three.first(i), three.second(i), three.third(i));
            assertThat(four.entity(i).getComponents())
                    .containsExactlyInAnyOrder(four.first(i), four.second(i), four.third(i), four.fourth(i));
        }
        assertThatThrownBy(() -> two.first(4)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> two.entity(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void everyLoopVisitsEachRowOnce() {
        populate(10_000);
        engine.query(A.class).forEach(a -> a.value++);
        engine.query(A.class).parallelForEach(a -> a.value++);
        engine.query(A.class, B.class).forEach((a, b) -> a.value += b.value);
        engine.query(A.class, B.class).parallelForEach((a, b) -> a.value += b.value);
        engine.query(A.class, B.class, C.class).forEach((a, b, c) -> c.value += a.value);
        engine.query(A.class, B.class, C.class).parallelForEach((a, b, c) -> c.value += a.value);
        engine.query(A.class, B.class, C.class, D.class).forEach((a, b, c, d) -> d.value += c.value);
        engine.query(A.class, B.class, C.class, D.class).parallelForEach((a, b, c, d) -> d.value += c.value);

        assertThat(engine.getEntities()).allMatch(e -> e.getComponent(D.class).value == 8 + 8 * e.getId());
    }

    @Test
    void whereNarrowsACopyAndAccumulates() {
        Entity wanted = entityWith(new A(), new B(), new Circle());
        entityWith(new A(), new B());
        entityWith(new A(), new Circle());
        entityWith(new A(), new B(), new Circle(), new D());
        Query1<A> wide = engine.query(A.class);

        Query1<A> narrow = wide.where(Family.one(B.class, C.class).get())
                .where(Family.one(Circle.class, Square.class).exclude(D.class).get());

        assertThat(wide.size()).isEqualTo(4);
        assertThat(narrow.size()).isEqualTo(1);
        assertThat(narrow.entity(0)).isSameAs(wanted);
    }

    @Test
    void queryKeepsStillInASystemAndThenShowsTheChanges() {
        populate(3);
        Query2<A, B> query = engine.query(A.class, B.class);
        A successor = new A();
        inSystem(() -> {
            world.getEntity(0).remove(B.class);
            world.removeEntity(world.getEntity(1));
            world.getEntity(2).add(successor);
            query.forEach((a, b) -> log.add(a.getId() + "/" + b.getId()));
        });

        assertThat(log).containsExactlyInAnyOrder("0/0", "1/1", "2/2");
        assertThat(query.size()).isEqualTo(1);
        assertThat(query.first(0)).isSameAs(successor);
    }

    @Test
    void forEachOutsideASystemSurvivesRemovals() {
        populate(10);
        engine.query(A.class, B.class).forEach((a, b) -> {
            log.add("visit " + b.value);
            engine.removeEntity(a.getEntity());
        });
        assertThat(log).hasSize(10).doesNotHaveDuplicates();
    }

    @Test
    void queryFirstMadeInASystemIsRightAfterItsChangesSettle() {
        populate(3);
        List<Query2<A, B>> made = new ArrayList<>();
        inSystem(() -> {
            world.getEntity(0).remove(B.class);
            engine.removeEntity(world.getEntity(1));
            entityWith(new A(), new B());
            made.add(engine.query(A.class, B.class));
            made.get(0).forEach((a, b) -> assertThat(a.getEntity()).isSameAs(b.getEntity()));
        });
        Query2<A, B> query = made.get(0);
        assertThat(IntStream.range(0, query.size())
                        .mapToObj(i -> query.entity(i).getId()))
                .containsExactlyInAnyOrder(2L, 3L);
    }

    @Test
    void systemSeesWholePairsWhileAnotherThreadDetaches() {
        populate(3_000);
        Query2<A, B> query = engine.query(A.class, B.class);
        engine.addSystem(
                new Step(0, () -> {
                    Set<Entity> seen = new HashSet<>();
                    query.forEach((a, b) -> assertThat(
                                    seen.add(a.getEntity()) && a.getEntity().getComponent(B.class) == b && b != null)
                            .isTrue());
                }) {});

        Task<Object> detacher = elsewhere(() -> world.find(WITH_B).forEach(bs::detachComponent));
        while (!detacher.isDone()) {
            engine.update(1);
        }
        detacher.join();
        engine.exclusively(() -> assertThat(query.size()).isZero());
    }

    @Test
    void parallelWorkersRunSideBySideAndReadThroughAnyMapper() {
        populate(20_000);
        Entity shared = entityWith(valued(new C(), 5));
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        Gate secondWorker = new Gate();
        int expected = Math.min(2, Runtime.getRuntime().availableProcessors());

        inSystem(() -> engine.query(A.class).parallelForEach(a -> {
            if (workers.add(Thread.currentThread())) {
                if (workers.size() >= expected) {
                    secondWorker.open();
                }
                secondWorker.pass();
            }
            a.value = cs.get(shared).value + cs.getOptimistic(shared).value + (bs.isIn(a) ? 1 : 0);
        }));

        assertThat(engine.getEntitiesFor(WITH_A)).allMatch(entity -> as.get(entity).value == 11);
    }

    @Test
    void parallelActionMayNotChangeStructureOrWriteThroughAMapper() {
        populate(5_000);
        List<Consumer<A>> forbidden = List.of(
                a -> a.getEntity().add(new Circle()),
                a -> a.getEntity().remove(B.class),
                a -> engine.addEntity(new Entity()),
                a -> engine.removeEntity(a.getEntity()),
                a -> engine.removeAllEntities(),
                a -> world.createEntity(),
                a -> world.removeEntity(a.getEntity()),
                a -> bs.detachComponent(a),
                a -> world.atomically(() -> increment(a)),
                this::increment);
        Recorder recorder = new Recorder(world);

        assertThat(forbidden).allSatisfy(action -> assertThatIllegalStateException()
                .isThrownBy(() -> engine.query(A.class).parallelForEach(action))
                .withMessageContaining("parallelForEach"));

        assertThat(recorder.take()).isEmpty();
        inSystem(engine::removeAllEntities);
        assertThat(recorder.take()).hasSize(20_000);
    }

    @Test
    void parallelForEachHasTheWorldToItselfAndPassesOnAFailure() {
        use(settings().lockTimeout(SHORT));
        A a = attached(new A());
        Query1<A> query = engine.query(A.class);

        whileAnotherThreadIsIn(
                pause -> query.parallelForEach(row -> pause.run()), () -> assertRefused(() -> increment(a)));
        inSpace(() -> assertThatIllegalStateException().isThrownBy(() -> query.parallelForEach(row -> {})));
        assertThatThrownBy(() -> query.parallelForEach(row -> {
                    throw boom;
                }))
                .isSameAs(boom);
    }
}
