package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.ImmutableArray;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Walker;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.SortedIteratingSystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop over a family's view visits, once each, the members that it had at the start and that still are members. */
class LoopOverAChangingViewTest extends EngineFixture {
    private final List<Entity> visited = new ArrayList<>();
    private List<Entity> members;
    private ImmutableArray<Entity> view;

    enum Exit {
        ENGINE_REMOVE,
        CONTROLLER_REMOVE,
        DIRECT_REMOVE,
        DIRECT_CLEAR,
        DETACH
    }

    @BeforeEach
    void createMembers() {
        members = Stream.generate(() -> entityWith(new A())).limit(8).toList();
        view = engine.getEntitiesFor(WITH_A);
    }

    @ParameterizedTest
    @EnumSource
    void eachMemberMayLeaveWhenItIsVisited(Exit exit) {
        for (Entity entity : view) {
            visited.add(entity);
            leave(exit, entity);
        }

        assertEachWasVisitedOnce();
        assertThat(view).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void systemMaySpreadALoopOverTicks(boolean replacesThem) {
        engine.addSystem(new EntitySystem() {
            private Iterator<Entity> loop;

            @Override
            public void update(float deltaTime) {
                if (loop == null) {
                    loop = view.iterator();
                }
                if (loop.hasNext()) {
                    visitAndRemove(loop.next());
                }
                if (replacesThem) {
                    engine.addEntity(new Entity().add(new A()));
                }
            }
        });

        for (int tick = 0; tick <= members.size(); tick++) {
            engine.update(1);
        }

        assertEachWasVisitedOnce();
    }

    @Test
    void soItMayInForEach() {
        view.forEach(this::visitAndRemove);

        assertEachWasVisitedOnce();
    }

    @Test
    void soItMayInTheViewOfAllEntities() {
        for (Entity entity : engine.getEntities()) {
            visitAndRemove(entity);
        }

        assertEachWasVisitedOnce();
    }

    @Test
    void soItMayInAnOpenSpace() {
        inSpace(() -> view.forEach(this::visitAndRemove));

        assertEachWasVisitedOnce();
    }

    @Test
    void soItMayInAListener() {
        new RootSystem(world) {
            @ComponentStateIs
            void on(B b) {
                view.forEach(LoopOverAChangingViewTest.this::visitAndRemove);
            }
        };

        attached(new B());

        assertEachWasVisitedOnce();
    }

    @Test
    void soItMayThroughAListenerOfWhatTheLoopChanges() {
        engine.addEntityListener(WITH_B, Watcher.onAdded(engine::removeEntity));

        for (Entity entity : view) {
            visited.add(entity);
            entity.add(new B());
        }

        assertEachWasVisitedOnce();
    }

    @Test
    void memberThatLeftBeforeItsTurnIsNotVisited() {
        for (Entity entity : view) {
            visited.add(entity);
            engine.removeAllEntities();
        }

        assertThat(visited).hasSize(1);
    }

    @Test
    void newcomersAreNotVisited() {
        for (Entity entity : view) {
            visited.add(entity);
            if (visited.size() < 100) {
                entityWith(new A());
            }
        }

        assertEachWasVisitedOnce();
    }

    @Test
    void memberThatLeavesAndComesBackIsNotVisitedAgain() {
        for (Entity entity : view) {
            visited.add(entity);
            if (visited.size() < 100) {
                engine.removeEntity(entity);
                engine.addEntity(entity);
            }
        }

        assertEachWasVisitedOnce();
    }

    @Test
    void outerLoopSurvivesWhatAnInnerLoopRemoves() {
        for (Entity outer : view) {
            visited.add(outer);
            for (Entity inner : view) {
                if (inner == outer) {
                    engine.removeEntity(inner);
                }
            }
        }

        assertEachWasVisitedOnce();
    }

    @Test
    void loopThatWasLeftEarlyDisturbsNoLaterOne() {
        Iterator<Entity> abandoned = view.iterator();
        visitAndRemove(abandoned.next());

        view.forEach(this::visitAndRemove);

        assertEachWasVisitedOnce();
        assertThat(abandoned.hasNext()).isFalse();
    }

    @Test
    void inASystemTheViewKeepsStillForTheLoop() {
        inSystem(() -> {
            for (Entity entity : view) {
                visited.add(entity);
                members.forEach(member -> member.remove(A.class));
            }
        });

        assertEachWasVisitedOnce();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void anyMixOfArrivalsAndDeparturesKeepsThePromise(int seed) {
        Random random = new Random(seed);
        List<Entity> all = new ArrayList<>(members);
        Stream.generate(() -> entityWith(new A())).limit(200).forEach(all::add);
        Set<Entity> due = new HashSet<>(all);

        for (Entity entity : view) {
            assertThat(due.remove(entity)).as("%s is due", entity).isTrue();
            for (int change = random.nextInt(4); change > 0; change--) {
                if (random.nextInt(3) == 0) {
                    all.add(entityWith(new A()));
                } else if (!all.isEmpty()) {
                    Entity leaving = all.remove(random.nextInt(all.size()));
                    leave(Exit.values()[random.nextInt(Exit.values().length)], leaving);
                    due.remove(leaving);
                }
            }
        }

        assertThat(due).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void systemThatIsUpdatedByHandVisitsEachMemberThatItRemoves(Walker walker) {
        updateByHand(walker, this::visitAndRemove);

        assertEachWasVisitedOnce();
    }

    @ParameterizedTest
    @EnumSource
    void systemThatIsUpdatedByHandSkipsThoseThatLeftAndNewcomers(Walker walker) {
        updateByHand(walker, entity -> {
            visited.add(entity);
            if (visited.size() == 1) {
                members.stream().filter(other -> other != entity).forEach(engine::removeEntity);
                entityWith(new A());
                entityWith(new A());
            }
        });

        assertThat(visited).hasSize(1);
    }

    @Test
    void sortedSystemsEntitiesMayBeAskedForAgainInALoopThatRemovesThem() {
        SortedIteratingSystem system = (SortedIteratingSystem) Walker.SORTED.over(WITH_A, entity -> {});
        engine.addSystem(system);

        for (Entity entity : system.getEntities()) {
            visitAndRemove(entity);
            assertThat(system.getEntities().size()).isEqualTo(members.size() - visited.size());
        }

        assertThat(visited).isEqualTo(members);
    }

    @Test
    void queryVisitsEachRowThatItRemovesInAnOpenSpace() {
        inSpace(() -> engine.query(A.class).forEach(a -> visitAndRemove(a.getEntity())));

        assertEachWasVisitedOnce();
    }

    private void updateByHand(Walker walker, Consumer<Entity> visit) {
        EntitySystem system = walker.over(WITH_A, visit);
        engine.addSystem(system);
        system.update(1);
    }

    private void visitAndRemove(Entity entity) {
        visited.add(entity);
        engine.removeEntity(entity);
    }

    private void leave(Exit exit, Entity entity) {
        switch (exit) {
            case ENGINE_REMOVE -> engine.removeEntity(entity);
            case CONTROLLER_REMOVE -> world.removeEntity(entity);
            case DIRECT_REMOVE -> entity.remove(A.class);
            case DIRECT_CLEAR -> entity.removeAll();
            case DETACH -> as.detachComponent(entity);
        }
    }

    private void assertEachWasVisitedOnce() {
        assertThat(visited).containsExactlyInAnyOrderElementsOf(members);
    }
}
