package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.storage.IdentityList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The last part of the check, which keeps a component to one entity and an entity to one world. No lock can do that,
 * since an entity in no world takes components without locks, and each world has locks of its own.
 */
public final class Claims {
    private Claims() {}

    /** Takes all that the changes need, or nothing. */
    static void takeAll(Changes changes, Map<Component, Change> leaving) {
        IdentityList<Change> attaches = changes.attaches;
        for (int i = 0; i < attaches.size(); i++) {
            Change attach = attaches.get(i);
            Change detach = changes.detaches.size() == 0 ? null : leaving.get(attach.component());
            if (detach != null && !detach.moves) {
                detach.moves = true;
                attach.moves = true;
            } else if (!LockWord.tryClaim(attach.component())) {
                throw refusal(attach, changes.origin, giveUp(attaches, i));
            }
        }
    }

    /** Returns whether one of the earlier attaches has the refused one's component. */
    private static boolean giveUp(IdentityList<Change> attaches, int refused) {
        boolean twice = false;
        for (int i = 0; i < refused; i++) {
            Change earlier = attaches.get(i);
            twice |= earlier.component() == attaches.get(refused).component();
            if (!earlier.moves) {
                LockWord.unclaim(earlier.component());
            }
        }
        return twice;
    }

    private static RuntimeException refusal(Change attach, Changes.Origin origin, boolean twice) {
        if (twice) {
            return SlotRules.refusal(
                    attach, "the same mapper space already attaches it to another entity. Attach a clone.");
        }
        String message = Labels.attachedElsewhere(attach.component(), attach.entity());
        return origin == Changes.Origin.SPACE ? new MapperException(message) : new IllegalArgumentException(message);
    }

    /** Claims a component, if there is one, for an entity's own method. */
    public static void takeDirectly(@Nullable Component component, Entity entity) {
        if (component != null && !LockWord.tryClaim(component)) {
            throw new IllegalArgumentException(Labels.attachedElsewhere(component, entity));
        }
    }

    /** For an entity that could not be reserved. */
    static IllegalArgumentException cannotAdd(Entity entity) {
        if (Entities.isOutside(entity)) {
            return new IllegalArgumentException("Cannot add " + Labels.of(entity) + " yet: it has just left another "
                    + "world, in a system, an entity listener or an exclusively body that is still running, and that "
                    + "world's views show it until then. Add it once that has ended.");
        }
        return alreadyInAWorld(entity);
    }

    public static IllegalArgumentException alreadyInAWorld(Entity entity) {
        return new IllegalArgumentException("Cannot add " + Labels.of(entity)
                + ": it is already in a world, or waits to be added. Remove it first, or add a new entity.");
    }
}
