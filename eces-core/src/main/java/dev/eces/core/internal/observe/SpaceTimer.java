package dev.eces.core.internal.observe;

import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/** Reports a thread's outermost space to the observers, if there are any. */
public final class SpaceTimer {
    private final Observation observation;
    /** Those who were told of the opening; null while nothing is being timed. */
    private @Nullable Observers told;

    private long start;
    private long openedAt;

    public SpaceTimer(Observation observation) {
        this.observation = observation;
    }

    /** Does nothing if the space is being timed already. */
    public void start() {
        Observers observers = observation.observers();
        if (observers != null && told == null) {
            told = observers;
            observers.spaceOpened();
            start = openedAt != 0 ? openedAt : System.nanoTime();
            openedAt = 0;
        }
    }

    /** Gives the time at which a listener's space opened, since it is reported only once it queues. Zero for none. */
    public void backdate(long openedAt) {
        this.openedAt = openedAt;
    }

    @Nullable
    public Observers told() {
        return told;
    }

    /** Returns the time at which the space ended, or zero if it was not being timed. */
    public long stop(WorldObserver.Outcome outcome) {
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
