package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.contract.keys.Fleet.Aliases;
import dev.eces.core.contract.keys.Fleet.Bike;
import dev.eces.core.contract.keys.Fleet.Driver;
import dev.eces.core.contract.keys.Fleet.Truck;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.exceptions.KeyTakenException;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyTest extends KeysFixture {

    @Test
    void takenKeyIsRefusedOnEveryPathWithoutShowingTheValue() {
        Entity holder = van("SECRET");
        Entity other = van("B");
        Entity empty = world.createEntity();
        Recorder recorder = new Recorder(world);

        for (Runnable use : List.<Runnable>of(
                () -> vehicles.attachComponent(empty, new Vehicle("SECRET")),
                () -> vehicles.replaceComponent(other, new Vehicle("SECRET")),
                () -> other.add(new Truck("SECRET")),
                () -> inSystem(() -> other.add(new Vehicle("SECRET"))),
                () -> engine.addEntity(outsider(new Vehicle("SECRET"))),
                () -> world.atomically(() -> {
                    as.attachComponent(empty, new A());
                    vehicles.attachComponent(world.createEntity(), new Vehicle("SECRET"));
                }))) {
            assertThatThrownBy(use::run)
                    .isInstanceOf(KeyTakenException.class)
                    .hasMessageContainingAll(
                            "Vehicle.plate", "taken by Vehicle of entity " + holder.getId(), "Use another value")
                    .hasMessageNotContaining("SECRET");
        }

        assertThat(recorder.take()).isEmpty();
        assertThat(everything()).containsExactly(holder, other, empty);
    }

    @Test
    void oneCommitCannotGiveAKeyTwice() {
        assertThatThrownBy(() -> inSpace(() -> {
                    vehicles.attachComponent(world.createEntity(), new Vehicle("A"));
                    vehicles.attachComponent(world.createEntity(), new Bike("A"));
                }))
                .isInstanceOf(KeyTakenException.class);

        assertThat(everything()).isEmpty();
    }

    @Test
    void oneCommitSwapsTwoKeys() {
        Entity first = van("A");
        Entity second = van("B");

        inSpace(() -> {
            vehicles.replaceComponent(first, new Vehicle("B"));
            vehicles.replaceComponent(second, new Vehicle("A"));
        });

        assertThat(byPlate.get("A").getEntity()).isSameAs(second);
        assertThat(byPlate.get("B").getEntity()).isSameAs(first);
    }

    @Test
    void keyMovesWithItsComponentOrFromARemovedEntity() {
        Vehicle vehicle = attached(new Vehicle("A"));
        Entity second = world.createEntity();
        Entity third = world.createEntity();

        inSpace(() -> vehicles.attachComponent(second, vehicles.detachComponent(vehicle)));
        assertThat(byPlate.get("A").getEntity()).isSameAs(second);

        inSpace(() -> {
            vehicles.attachComponent(third, new Vehicle("A"));
            world.removeEntity(second);
        });
        assertThat(byPlate.get("A").getEntity()).isSameAs(third);
    }

    @Test
    void keyIsFreeOnceDetachedAndAnEntityCannotBringItBack() {
        Entity first = van("A");
        vehicles.detachComponent(first);
        Entity second = van("A");
        engine.removeEntity(second);
        Entity third = van("A");

        assertThatThrownBy(() -> engine.addEntity(second)).isInstanceOf(KeyTakenException.class);
        engine.removeEntity(third);
        engine.addEntity(second);

        assertThat(byPlate.get("A").getEntity()).isSameAs(second);
    }

    @Test
    void eachElementOfACollectionIsAKey() {
        attached(new Aliases(List.of("a", "b", "a")));

        assertThatThrownBy(() -> attached(new Aliases(List.of("c", "b")))).isInstanceOf(KeyTakenException.class);
        assertThat(world.getMapper(Aliases.class).index("names", String.class).count("c"))
                .isZero();
    }

    @Test
    void linkThatIsAKeyAllowsOneComponentForEachTarget() {
        Entity van = van("A");
        attached(new Driver(van));
        attached(new Driver(van("B")));

        assertThatThrownBy(() -> attached(new Driver(van))).isInstanceOf(KeyTakenException.class);
    }

    @Test
    void worldsHaveKeysOfTheirOwn() {
        Entity here = van("A");
        worlds.create().createEntity().add(new Vehicle("A"));

        assertThat(byPlate.get("A").getEntity()).isSameAs(here);
    }
}
