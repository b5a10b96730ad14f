package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.Worlds;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.core.exceptions.MapperException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Keys and links together, as a small service uses them. */
class FleetTest {
    @RegisterExtension
    final Worlds worlds = new Worlds();

    private final Controller world = worlds.create();
    private final Engine engine = new Engine(world);
    private final Mapper<Vehicle> vehicles = world.getMapper(Vehicle.class);
    private final Mapper<Cargo> cargo = world.getMapper(Cargo.class);
    private final Index<String, Vehicle> byPlate = vehicles.index("plate", String.class);
    private final Index<Entity, Cargo> byVehicle = cargo.index("vehicle", Entity.class);

    private Entity van(String plate) {
        return world.createEntity().add(new Vehicle(plate));
    }

    @Test
    void cargoIsUnloadedWithItsVehicleAndThePlateIsFreeAgain() {
        Entity van = van("AB-123");
        Entity order = world.createEntity();
        world.atomically(() ->
                cargo.attachComponent(order, new Cargo(byPlate.get("AB-123").getEntity())));
        assertThat(byVehicle.all(van)).containsExactly(cargo.get(order));
        assertThatThrownBy(() -> van("AB-123")).isInstanceOf(KeyTakenException.class);

        world.removeEntity(van);

        assertThat(cargo.get(order)).isNull();
        assertThat(byPlate.get("AB-123")).isNull();
        assertThat(van("AB-123")).isSameAs(byPlate.get("AB-123").getEntity());
    }

    @Test
    void systemAddsAndRemovesVehiclesThatTowEachOther() {
        Entity first = new Entity();
        Entity second = new Entity().add(new Tow(first));
        first.add(new Tow(second));

        engine.exclusively(() -> {
            engine.addEntity(first);
            engine.addEntity(second);
        });
        assertThat(world.count(Family.all(Tow.class).get())).isEqualTo(2);
        assertThatThrownBy(() -> engine.exclusively(() -> engine.removeEntity(first)))
                .isInstanceOf(MapperException.class);
        engine.exclusively(engine::removeAllEntities);

        assertThat(world.count(Family.all().get())).isZero();
    }
}
