package dev.eces.spring.internal;

import dev.eces.core.Controller;
import org.jspecify.annotations.Nullable;

/** Looks at a world's store without naming a class of that optional module. Thread-safe; never waits for the database. */
public interface StoreProbe {
    /** Returns whether it is the store of this controller, and not that of a parent context with another world. */
    boolean keeps(Controller controller);

    /** Returns the state and the counts of the context's own world. If that is not stored, it is {@link #readAll}. */
    Reading read();

    /**
     * Adds up all worlds in the store. Counts include those that have closed. The state is that of the database and of
     * the context's own world: a named world that has stopped or holds itself up is no fault of the store.
     */
    Reading readAll();

    /** What a store does with a change. */
    enum State {
        /** It is taken and written. */
        WRITING,
        /** It is taken, though the last write failed. */
        RETRYING,
        /** It is refused until the database has caught up. */
        REFUSING,
        /** It is refused for good. */
        STOPPED;

        /** Returns whether changes are taken. */
        public boolean isAccepting() {
            return this == WRITING || this == RETRYING;
        }
    }

    /** How often something happened, and how long it took in all. */
    record Timed(long count, long nanos) {}

    /** The fields are read one after the other, so they need not agree. No text has a password. */
    record Reading(
            @Nullable String world,
            String location,
            String durability,
            State state,
            @Nullable String problem,
            Timed batches,
            long rows,
            Timed waits,
            long backlog,
            long backlogAgeNanos,
            long errors,
            int pendingCalls,
            Timed sweeps,
            long lastSweepNanos) {}
}
