package dev.eces.core.internal.observe;

import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/** Holds the observers of one world. */
public final class Observation {
    private volatile @Nullable Observers observers;

    public synchronized void add(WorldObserver observer) {
        observers = Observers.adding(observers, observer);
    }

    public synchronized void remove(WorldObserver observer) {
        Observers present = observers;
        observers = present == null ? null : present.without(observer);
    }

    /** Returns null while nobody observes, which is the signal not to read the clock. */
    public @Nullable Observers observers() {
        return observers;
    }
}
