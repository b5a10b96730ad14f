package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.Worlds;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.ChildJvm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeysAtScaleIT {

    @Test
    void fiveMillionKeysAndAsManyMissesPassThrough192Megabytes(@TempDir Path folder) throws Exception {
        assertThat(ChildJvm.run(folder, Traffic.class, "-Xmx192m"))
                .contains("5000000 missed, 5000000 found, 5000 stay with 5000 links");
    }

    /** Each key comes with a link to it, is found, and goes. Nothing may be left of it, or of a look-up that missed. */
    static final class Traffic {
        private Traffic() {}

        public static void main(String[] args) {
            try (Controller world = new Controller()) {
                Mapper<Vehicle> vehicles = world.getMapper(Vehicle.class);
                Mapper<Part> parts = world.getMapper(Part.class);
                Index<String, Vehicle> byPlate = vehicles.index("plate", String.class);
                int missed = 0;
                int found = 0;
                for (int i = 0; i < 5_000_000; i++) {
                    String plate = "P" + i;
                    String absent = "never " + i;
                    missed += world.atomically(() -> {
                        Entity van = world.createEntity();
                        vehicles.attachComponent(van, new Vehicle(plate));
                        parts.attachComponent(world.createEntity(), new Part(van));
                        return byPlate.get(absent) == null ? 1 : 0;
                    });
                    Vehicle vehicle = byPlate.get(plate);
                    found += vehicle.plate.equals(plate) ? 1 : 0;
                    // The few that stay must not pin the room of their neighbours.
                    if (i % 1_000 != 0) {
                        world.removeEntity(vehicle.getEntity());
                    }
                }
                System.out.println(missed + " missed, " + found + " found, "
                        + world.count(Family.all(Vehicle.class).get()) + " stay with "
                        + world.count(Family.all(Part.class).get()) + " links");
                Worlds.assertSound(world);
            }
        }
    }

    /** A search among the links at each removal would take two million million steps, and the child would be given up. */
    @Test
    void threeMillionLinksToOneEntityLeaveOneByOneInLinearTime(@TempDir Path folder) throws Exception {
        assertThat(ChildJvm.run(folder, Exodus.class, "-Xmx1g")).contains("3000000 links, then 0");
    }

    static final class Exodus {
        private Exodus() {}

        public static void main(String[] args) {
            try (Controller world = new Controller()) {
                Index<Entity, Cargo> byVehicle = world.getMapper(Cargo.class).index("vehicle", Entity.class);
                Entity van = world.createEntity();
                List<Entity> orders = new ArrayList<>();
                for (int i = 0; i < 3_000_000; i++) {
                    orders.add(world.createEntity().add(new Cargo(van)));
                }
                int before = byVehicle.count(van);
                Collections.shuffle(orders, new Random(1));
                orders.forEach(world::removeEntity);
                System.out.println(before + " links, then " + byVehicle.count(van));
            }
        }
    }
}
