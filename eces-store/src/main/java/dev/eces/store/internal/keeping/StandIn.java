package dev.eces.store.internal.keeping;

import dev.eces.core.Entity;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;

/** An entity as a constructor finds it at a restore: with an id, but not yet alive, and perhaps without components. */
final class StandIn extends Entity {
    private final long id;

    private StandIn(long id) {
        this.id = id;
    }

    /** Gives the same instance for the same id. */
    static LongFunction<Entity> source() {
        Map<Long, Entity> known = new HashMap<>();
        return id -> known.computeIfAbsent(id, StandIn::new);
    }

    @Override
    public long getId() {
        return id;
    }

    @Override
    public int compareTo(Entity other) {
        return Long.compare(id, other.getId());
    }
}
