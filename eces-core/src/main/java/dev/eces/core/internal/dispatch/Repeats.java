package dev.eces.core.internal.dispatch;

import java.util.concurrent.atomic.AtomicLong;

/** Thins out a log message that may come very often, to its 1st, 2nd, 4th, 8th time and so on. Thread-safe. */
public final class Repeats {
    private final AtomicLong count = new AtomicLong();

    /** Counts one more time. Returns the count if this time is to be logged, and otherwise zero. */
    public long next() {
        long times = count.incrementAndGet();
        return Long.bitCount(times) == 1 ? times : 0;
    }
}
