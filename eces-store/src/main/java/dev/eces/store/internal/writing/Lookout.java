package dev.eces.store.internal.writing;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Keeps the writer awake for a moment after it has answered. A caller that works through a list is back as soon as it
 * has woken, and where cores sleep deeply, to wake the writer in turn costs up to a quarter of the rate.
 *
 * <p>It only ever delays a park, so nothing depends on it. A watch is short, and is seldom kept once callers have
 * stopped coming in time. For the writer's thread.
 */
final class Lookout {
    private static final long WATCH = TimeUnit.MICROSECONDS.toNanos(80);
    private static final int MISSES_IN_A_ROW = 4;
    static final int RESTS_BETWEEN_TRIES = 32;

    private final BooleanSupplier called;
    private final LongSupplier clock;

    private int misses;
    private int rests;

    Lookout(BooleanSupplier called, LongSupplier clock) {
        this.called = called;
        this.clock = clock;
    }

    /** Returns when somebody calls, or once {@link #WATCH} has passed. */
    void watch() {
        if (rests > 0) {
            rests--;
            return;
        }
        long start = clock.getAsLong();
        while (!called.getAsBoolean()) {
            if (clock.getAsLong() - start >= WATCH) {
                misses = Math.min(misses + 1, MISSES_IN_A_ROW);
                rests = misses == MISSES_IN_A_ROW ? RESTS_BETWEEN_TRIES : 0;
                return;
            }
            // On a busy core a yield would lose a whole time slice, which no call could cut short.
            Thread.onSpinWait();
        }
        misses = 0;
    }
}
