package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.contract.support.Walker;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntitySystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The view of a family that has an entity listener keeps still, even if it is first asked for after a change. */
class LateViewTest extends EngineFixture {
    private Entity member;
    private Entity outsider;

    enum Change {
        DIRECT_ADD,
        DIRECT_REMOVE,
        ATTACH,
        DETACH,
        CREATE,
        REMOVE
    }

    static Stream<Arguments> turnsAndChanges() {
        return Stream.of(Turn.values())
                .flatMap(turn -> Stream.of(Change.values()).map(change -> Arguments.of(turn, change)));
    }

    @BeforeEach
    void listenToTheFamily() {
        member = entityWith(new A());
        outsider = entityWith(new B());
        engine.addEntityListener(WITH_A, Watcher.logging("", log));
    }

    @ParameterizedTest
    @MethodSource("turnsAndChanges")
    void viewShowsTheChangeOnlyAfterTheTurn(Turn turn, Change change) {
        turn.run(engine, () -> {
            make(change);
            assertThat(engine.getEntitiesFor(WITH_A)).containsExactly(member);
        });

        assertThat(engine.getEntitiesFor(WITH_A)).containsExactlyInAnyOrderElementsOf(membersByTheirComponents());
        assertThat(log).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource
    void findShowsTheChangeAndTheViewAfterItDoesNot(Change change) {
        inSystem(() -> {
            make(change);
            assertThat(world.find(WITH_A)).containsExactlyElementsOf(membersByTheirComponents());
            assertThat(engine.getEntitiesFor(WITH_A)).containsExactly(member);
            assertThat(world.find(WITH_A)).containsExactlyElementsOf(membersByTheirComponents());
        });
    }

    @ParameterizedTest
    @EnumSource
    void builtInSystemDoesNotVisitWhatAnEarlierPartOfTheTurnAdded(Walker walker) {
        List<Entity> visited = new ArrayList<>();
        EntitySystem system = walker.over(WITH_A, visited::add);
        engine.addSystem(system);

        engine.exclusively(() -> {
            outsider.add(new A());
            system.update(1);
        });

        assertThat(visited).containsExactly(member);
    }

    @Test
    void viewOfAllEntitiesKeepsStillToo() {
        engine.addEntityListener(Watcher.onAdded(entity -> {}));

        inSystem(() -> {
            world.createEntity();
            world.removeEntity(member);
            assertThat(engine.getEntities()).containsExactlyInAnyOrder(member, outsider);
        });

        assertThat(engine.getEntities()).hasSize(2).doesNotContain(member);
    }

    @Test
    void queryOfTheFamilyShowsNoNewcomerEither() {
        inSystem(() -> {
            outsider.add(new A());
            assertThat(engine.query(A.class).size()).isOne();
        });

        assertThat(engine.query(A.class).size()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void listenerThatJoinsAfterTheChangeAgreesWithTheView(Change change) {
        Set<Entity> roll = new HashSet<>();

        inSystem(() -> {
            make(change);
            engine.addEntityListener(
                    WITH_A, new Watcher(entity -> assertThat(roll.add(entity)).isTrue(), entity -> assertThat(
                                    roll.remove(entity))
                            .isTrue()));
            engine.getEntitiesFor(WITH_A).forEach(roll::add);
        });

        assertThat(roll).containsExactlyInAnyOrderElementsOf(membersByTheirComponents());
    }

    private void make(Change change) {
        switch (change) {
            case DIRECT_ADD -> outsider.add(new A());
            case DIRECT_REMOVE -> member.remove(A.class);
            case ATTACH -> as.attachComponent(outsider, new A());
            case DETACH -> as.detachComponent(member);
            case CREATE -> world.createEntity().add(new A());
            case REMOVE -> world.removeEntity(member);
        }
    }

    private List<Entity> membersByTheirComponents() {
        return world.find(Family.all().get()).stream().filter(WITH_A::matches).toList();
    }
}
