package dev.eces.core.contract.keys;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Depot;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.EngineFixture;
import java.util.List;
import java.util.stream.Stream;

/** A world with the mappers and indexes of the {@link Fleet}. */
abstract class KeysFixture extends EngineFixture {
    static final Family VEHICLES = Family.all(Vehicle.class).get();
    static final Family EVERYTHING = Family.all().get();

    Mapper<Vehicle> vehicles;
    Mapper<Cargo> cargo;
    Mapper<Tow> tows;
    Index<String, Vehicle> byPlate;
    Index<Entity, Cargo> byVehicle;
    Index<Long, Depot> byZone;

    @Override
    protected void use(Controller.Builder settings) {
        super.use(settings);
        vehicles = world.getMapper(Vehicle.class);
        cargo = world.getMapper(Cargo.class);
        tows = world.getMapper(Tow.class);
        byPlate = vehicles.index("plate", String.class);
        byVehicle = cargo.index("vehicle", Entity.class);
        byZone = world.getMapper(Depot.class).index("zone", Long.class);
    }

    Entity van(String plate) {
        return entityWith(new Vehicle(plate));
    }

    /** Returns an entity that is in no world. */
    static Entity outsider(Component... components) {
        Entity entity = new Entity();
        for (Component component : components) {
            entity.add(component);
        }
        return entity;
    }

    void addAll(Entity... entities) {
        Stream.of(entities).forEach(engine::addEntity);
    }

    List<Entity> everything() {
        return world.find(EVERYTHING);
    }
}
