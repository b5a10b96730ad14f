package dev.eces.core.contract.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import java.util.List;

/** A component for each kind of indexed field. */
final class Fleet {
    private Fleet() {}

    @ComponentBelongsTo
    static class Vehicle extends Component {
        @Key
        final String plate;

        int load;

        Vehicle(String plate) {
            this.plate = plate;
        }
    }

    static class Truck extends Vehicle {
        Truck(String plate) {
            super(plate);
        }
    }

    static class Bike extends Vehicle {
        Bike(String plate) {
            super(plate);
        }
    }

    static class Aliases extends Component {
        @Key
        final List<String> names;

        Aliases(List<String> names) {
            this.names = names;
        }
    }

    static class Depot extends Component {
        @Indexed
        final long zone;

        Depot(long zone) {
            this.zone = zone;
        }
    }

    static class Cargo extends Component {
        @Linked(OnRemoval.DETACH)
        final Entity vehicle;

        Cargo(Entity vehicle) {
            this.vehicle = vehicle;
        }
    }

    static class Tow extends Component {
        @Linked
        final Entity by;

        Tow(Entity by) {
            this.by = by;
        }
    }

    static class Part extends Component {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity whole;

        Part(Entity whole) {
            this.whole = whole;
        }
    }

    static class Convoy extends Component {
        @Linked(OnRemoval.DETACH)
        final List<Entity> members;

        Convoy(List<Entity> members) {
            this.members = members;
        }
    }

    static class Driver extends Component {
        @Key
        @Linked
        final Entity vehicle;

        Driver(Entity vehicle) {
            this.vehicle = vehicle;
        }
    }
}
