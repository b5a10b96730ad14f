package dev.eces.core.internal.storage;

import org.jspecify.annotations.Nullable;

/** Carries slots without adding a visible member to its subclasses. Only {@link Slots} touches the fields. */
public abstract class Slotted {
    volatile @Nullable Object first;
    volatile @Nullable Object second;

    /** A third value or, once there has been a fourth, a {@link SlotTable} of all but the first two. */
    volatile @Nullable Object rest;

    protected Slotted() {}
}
