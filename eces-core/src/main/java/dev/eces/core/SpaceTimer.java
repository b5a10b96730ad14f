package dev.eces.core;

import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/** Reports a thread's outermost space to the observers, if there are any. */
final class SpaceTimer {
    private final World world;
    /** Those who were told of the opening; null while nothing is being timed. */
    private @Nullable Observers told;

    private long start;
    private long openedAt;

    SpaceTimer(World world) {
        this.world = world;
    }

    /** Does nothing if the space is being timed already. */
    void start() {
        Observers observers = world.observers;
        if (observers != null && told == null) {
            told = observers;
            observers.spaceOpened();
            start = openedAt != 0 ? openedAt : System.nanoTime();
            openedAt = 0;
        }
    }

    /** Gives the time at which a listener's space opened, since it is reported only once it queues. Zero for none. */
    void backdate(long openedAt) {
        this.openedAt = openedAt;
    }

    @Nullable
    Observers told() {
        return told;
    }

    /** Returns the time at which the space ended, or zero if it was not being timed. */
    long stop(WorldObserver.Outcome outcome) {
        Observers observers = told;
        if (observers == null) {
            return 0;
        }
        told = null;
        long end = System.nanoTime();
        observers.spaceClosed(outcome, end - start);
        return end;
    }
}
