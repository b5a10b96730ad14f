package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Signature;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Something that keeps track of which entities match some families. */
public abstract class Follower {
    public final Signature[] families;

    /** The only family, as is usual; null if there are several. */
    private final @Nullable Signature sole;

    Follower(Collection<Signature> families) {
        this.families = families.toArray(new Signature[0]);
        this.sole = this.families.length == 1 ? this.families[0] : null;
    }

    public final boolean matches(Entity entity) {
        return sole != null ? sole.matches(entity) : matchesEach(entity);
    }

    private boolean matchesEach(Entity entity) {
        for (Signature family : families) {
            if (!family.matches(entity)) {
                return false;
            }
        }
        return true;
    }

    /** Looks at an entity again. Doing so more often than needed must be harmless. */
    abstract void refresh(Entity entity, boolean inWorld);
}
