package dev.eces.store.internal.writing;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** How often something happened, and how long it took in all. Thread-safe. */
public final class Tally {
    private final LongAdder count = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final @Nullable Tally total;

    public Tally() {
        this.total = null;
    }

    /** Makes one that also counts towards a total, which outlives it. */
    public Tally(Tally total) {
        this.total = total;
    }

    public void add(long taken) {
        count.increment();
        nanos.add(taken);
        if (total != null) {
            total.add(taken);
        }
    }

    public long count() {
        return count.sum();
    }

    public long nanos() {
        return nanos.sum();
    }
}
