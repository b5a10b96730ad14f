package dev.eces.core.internal.bridge;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import org.jspecify.annotations.Nullable;

/** Finds the component of one type, without a lock. */
public interface ComponentLookup {

    @Nullable
    Component find(Entity entity);
}
