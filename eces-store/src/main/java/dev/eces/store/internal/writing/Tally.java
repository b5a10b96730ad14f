package dev.eces.store.internal.writing;

import java.util.concurrent.atomic.LongAdder;

/** How often something happened, and how long it took in all. Thread-safe. */
public final class Tally {
    private final LongAdder count = new LongAdder();
    private final LongAdder nanos = new LongAdder();

    public void add(long taken) {
        count.increment();
        nanos.add(taken);
    }

    public long count() {
        return count.sum();
    }

    public long nanos() {
        return nanos.sum();
    }
}
