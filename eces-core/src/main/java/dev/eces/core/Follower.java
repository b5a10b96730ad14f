package dev.eces.core;

import java.util.Collection;

/** Something that keeps track of which entities match some families. */
abstract class Follower {
    final Family[] families;

    Follower(Collection<Family> families) {
        this.families = families.toArray(new Family[0]);
    }

    final boolean matches(Entity entity) {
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
