package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.ImmutableArray;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Heard;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.engine.Engine;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The last addition or removal decides where an entity is, whether the engine or the controller was asked. */
class LastWordTest extends EngineFixture {

    @ParameterizedTest
    @EnumSource
    void controllerRemovesAnEntityThatWaitsToBeAdded(Turn turn) {
        assertRemovedAfterAddition(turn, world::removeEntity);
    }

    @ParameterizedTest
    @EnumSource
    void soDoesASpace(Turn turn) {
        assertRemovedAfterAddition(turn, entity -> inSpace(() -> world.removeEntity(entity)));
    }

    @ParameterizedTest
    @EnumSource
    void soDoesAtomically(Turn turn) {
        assertRemovedAfterAddition(turn, entity -> world.atomically(() -> world.removeEntity(entity)));
    }

    @Test
    void soDoesASpaceThatClosesAfterTheAddition() {
        Entity entity = new Entity().add(new A());

        inSystem(() -> inSpace(() -> {
            engine.addEntity(entity);
            world.removeEntity(entity);
        }));

        assertThat(entity.isAlive()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void controllerRemovesAnEntityThatWaitsToLeaveAndComeBack(Turn turn) {
        Entity entity = entityWith(new A());

        turn.run(engine, () -> {
            engine.removeEntity(entity);
            engine.addEntity(entity);
            world.removeEntity(entity);
        });

        assertThat(entity.isAlive()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void additionAfterTheRemovalHolds(Turn turn) {
        Entity old = entityWith(new A());
        Entity fresh = new Entity().add(new A());

        turn.run(engine, () -> {
            world.removeEntity(old);
            engine.addEntity(old);
            engine.addEntity(fresh);
            world.removeEntity(fresh);
            engine.addEntity(fresh);
        });

        assertThat(engine.getEntitiesFor(WITH_A)).containsExactlyInAnyOrder(old, fresh);
    }

    @Test
    void removalThatIsNotCommittedLeavesTheAddition() {
        Entity entity = new Entity();
        Entity taken = entityWith(new A());

        inSystem(() -> {
            engine.addEntity(entity);
            assertRefused(() -> inSpace(() -> {
                world.removeEntity(entity);
                as.attachComponent(taken, new A());
            }));
        });

        assertThat(entity.isAlive()).isTrue();
    }

    @Test
    void removalByAnotherWorldLeavesTheAddition() {
        Controller other = worlds.create();
        Entity entity = new Entity();

        inSystem(() -> {
            engine.addEntity(entity);
            // It may refuse or do nothing.
            Throwable unused = catchThrowable(() -> other.removeEntity(entity));
        });

        assertThat(world.getEntity(entity.getId())).isSameAs(entity);
    }

    @ParameterizedTest
    @EnumSource
    void entityThatHasJustLeftIsAddedToAnotherWorldOrToldWhyNot(Turn turn) {
        assertAddedOrToldWhy(turn, Engine::addEntity);
    }

    @ParameterizedTest
    @EnumSource
    void alsoInThatWorldsOwnTurn(Turn turn) {
        assertAddedOrToldWhy(turn, (other, entity) -> other.exclusively(() -> other.addEntity(entity)));
    }

    @ParameterizedTest
    @EnumSource
    void alsoOnAnotherThread(Turn turn) {
        assertAddedOrToldWhy(turn, (other, entity) -> Task.elsewhere(() -> other.addEntity(entity))
                .join());
    }

    private void assertRemovedAfterAddition(Turn turn, Consumer<Entity> removal) {
        A a = new A();
        Entity entity = new Entity().add(a);
        Recorder recorder = new Recorder(world);

        turn.run(engine, () -> {
            engine.addEntity(entity);
            removal.accept(entity);
        });

        assertThat(entity.isAlive()).isFalse();
        assertThat(engine.getEntitiesFor(WITH_A)).isEmpty();
        assertThat(recorder.take().stream()
                        .filter(heard -> heard.component() == a)
                        .toList())
                .isIn(List.of(), List.of(Heard.created(a), Heard.destroyed(a)));
    }

    private void assertAddedOrToldWhy(Turn turn, BiConsumer<Engine, Entity> addition) {
        Engine other = new Engine(worlds.create(settings()));
        Entity entity = entityWith(new A());
        ImmutableArray<Entity> here = engine.getEntitiesFor(WITH_A);
        ImmutableArray<Entity> there = other.getEntitiesFor(WITH_A);
        AtomicReference<Throwable> refusal = new AtomicReference<>();

        turn.run(engine, () -> {
            world.removeEntity(entity);
            refusal.set(catchThrowable(() -> addition.accept(other, entity)));
        });

        if (refusal.get() != null) {
            assertThat(refusal.get())
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("left")
                    .hasMessageNotContaining("already in a world");
            other.addEntity(entity);
        }
        assertThat(here).isEmpty();
        assertThat(there).containsExactly(entity);
    }
}
