package dev.eces.core.contract.model;

import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.Components.Valued;
import java.util.List;
import java.util.function.Supplier;

/** A few operations and the place from which they are made. */
record Step(Place place, List<Operation> operations) {

    enum Place {
        ONE_BY_ONE,
        SPACE,
        ATOMICALLY,
        ATOMICALLY_THAT_THROWS,
        SYSTEM,
        SPACE_IN_SYSTEM,
        ENTITY_LISTENER,
        LISTENER,
        LISTENER_THAT_THROWS
    }

    enum Verb {
        CREATE,
        ADD_NEW_ENTITY,
        ADD_ENTITY_AGAIN,
        REMOVE_ENTITY,
        ADD,
        REMOVE,
        ATTACH,
        DETACH,
        REPLACE,
        UPDATE,
        QUEUE_REMOVAL;

        boolean isQueued() {
            return compareTo(ATTACH) >= 0;
        }
    }

    enum Kind {
        OWN_SLOT(A.class, A::new),
        OTHER_SLOT(B.class, B::new),
        BASE(Shape.class, Shape::new),
        SUBCLASS(Circle.class, Circle::new),
        OTHER_SUBCLASS(Square.class, Square::new);

        final Class<? extends Valued> type;

        @SuppressWarnings("ImmutableEnumChecker") // Constructor references have no state.
        final Supplier<Valued> factory;

        Kind(Class<? extends Valued> type, Supplier<Valued> factory) {
            this.type = type;
            this.factory = factory;
        }
    }

    /** The entity is a number, taken modulo how many there are. */
    record Operation(Verb verb, int entity, Kind kind) {}
}
