package dev.eces.core.internal.model;

import dev.eces.core.internal.storage.Slotted;
import org.jspecify.annotations.Nullable;

/** What an entity hides. Its subclasses gain no visible member, since only {@link Entities} touches the fields. */
public abstract class EntityState extends Slotted {
    // Written before the entity becomes alive, which publishes them.
    long id = -1;

    @Nullable
    Home home;

    volatile byte presence;
    byte scheduled;
    volatile boolean removing;
    volatile boolean guarded;
    volatile @Nullable Object @Nullable [] locals;

    protected EntityState() {}
}
