package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.commit.Claims;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Entities;
import org.jspecify.annotations.Nullable;

/**
 * Changes entities that are in no world. That is no change to any world, so it needs the entity's guard and no more.
 */
final class Outsiders {
    /** The answer when the entity came into a world, or left one, while the thread waited. */
    static final Component MOVED = new Component();

    private Outsiders() {}

    /** Puts a component in a type's slot, or with null takes that type out. Returns what was there. */
    static @Nullable Component put(Entity entity, ComponentType type, @Nullable Component next) {
        Entities.guard(entity);
        try {
            if (!Entities.isOutside(entity)) {
                Thread.onSpinWait();
                return MOVED;
            }
            Component previous = type.displacedBy(next, entity);
            if (previous != next) {
                Claims.takeDirectly(next, entity);
                Entities.fillSlot(entity, type, previous, next);
                if (previous != null) {
                    LockWord.unclaim(previous);
                }
            }
            return previous;
        } finally {
            Entities.unguard(entity);
        }
    }
}
