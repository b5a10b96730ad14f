package dev.eces.core;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Something that keeps track of which entities match some families. */
abstract class Follower {
    final Family[] families;

    /** The only family, as is usual; null if there are several. */
    private final @Nullable Family sole;

    Follower(Collection<Family> families) {
        this.families = families.toArray(new Family[0]);
        this.sole = this.families.length == 1 ? this.families[0] : null;
    }

    final boolean matches(Entity entity) {
        return sole != null ? sole.matches(entity) : matchesEach(entity);
    }

    private boolean matchesEach(Entity entity) {
        for (Family family : families) {
            if (!family.matches(entity)) {
                return false;
            }
        }
        return true;
    }

    /** Looks at an entity again. Doing so more often than needed must be harmless. */
    abstract void refresh(Entity entity, boolean inWorld);
}
