package dev.eces.core.internal.storage;

import org.jspecify.annotations.Nullable;

/** Carries slots without adding a visible member to its subclasses. Only this package touches the fields. */
public abstract class Slotted {
    volatile @Nullable Object first;
    volatile @Nullable Object second;

    /**
     * A third value or, once there has been a fourth, a {@link SlotTable} of all but the first two. Used through
     * {@link Shelf}, which can stand in for it.
     */
    volatile @Nullable Object rest;

    /** See {@link Places}. */
    int place = Places.NONE;

    protected Slotted() {}
}
