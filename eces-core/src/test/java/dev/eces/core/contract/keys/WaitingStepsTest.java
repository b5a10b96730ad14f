package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.exceptions.KeyTakenException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Additions and removals that wait for a system's end, where keys and links are in their way. */
class WaitingStepsTest extends KeysFixture {

    @ParameterizedTest
    @EnumSource(Turn.class)
    void entityWithATakenKeyStaysOutAndTheOthersGoIn(Turn turn) {
        van("A");
        Entity refused = outsider(new Vehicle("A"));
        Entity dependant = outsider(new Cargo(refused));
        Entity plain = new Entity();
        Entity keyed = outsider(new Vehicle("B"));

        assertThatThrownBy(() -> turn.run(engine, () -> addAll(dependant, refused, plain, keyed)))
                .isInstanceOf(KeyTakenException.class);

        assertThat(everything()).contains(plain, keyed).doesNotContain(refused, dependant);
    }

    @Test
    void entityThatIsStillLinkedStaysAndTheOtherRemovalsHappen() {
        Entity kept = van("A");
        Entity towed = entityWith(new Tow(kept));
        Entity going = van("B");
        Entity goingTowed = entityWith(new Tow(going));

        assertRefused(() -> inSystem(() -> Stream.of(kept, going, goingTowed).forEach(engine::removeEntity)))
                .hasMessageContaining("Tow.by");

        assertThat(everything()).containsExactly(kept, towed);
    }

    @Test
    void laterRemovalMakesRoomForAKey() {
        Entity old = van("A");
        Entity successor = outsider(new Vehicle("A"));

        inSystem(() -> {
            engine.addEntity(successor);
            engine.removeEntity(old);
        });

        assertThat(everything()).containsExactly(successor);
    }

    @Test
    void linkBringsAWaitingEntityInAtOnce() {
        Entity order = world.createEntity();
        Entity tractor = new Entity();
        Entity van = outsider(new Tow(tractor));
        engine.addEntityListener(Watcher.logging("", log));

        inSystem(() -> {
            addAll(van, tractor);
            order.add(new Cargo(van));
            assertThat(everything()).containsExactly(order, van, tractor);
        });

        assertThat(log).containsExactlyInAnyOrder("+" + van.getId(), "+" + tractor.getId());
    }
}
