package dev.eces.spring.internal.worlds;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Why a world that exists is not open, and how often that has happened in a row. */
record Setback(String reason, long nanoTime, int times) {
    private static final long PAUSE = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_DOUBLINGS = 4;

    /** For a world that was closed under its callers, and may open again at once. */
    static Setback stopped(String reason) {
        return new Setback(reason, System.nanoTime(), 0);
    }

    static Setback failed(String reason, @Nullable Setback earlier) {
        return new Setback(reason, System.nanoTime(), earlier == null ? 1 : earlier.times + 1);
    }

    /** Restoring is dear, so callers of a damaged world do not each set it off. */
    boolean letsACallTryAgain() {
        return times == 0 || System.nanoTime() - nanoTime >= PAUSE;
    }

    boolean isDueForAnotherTry() {
        return times == 0 || System.nanoTime() - nanoTime >= PAUSE << Math.min(times - 1, MOST_DOUBLINGS);
    }
}
