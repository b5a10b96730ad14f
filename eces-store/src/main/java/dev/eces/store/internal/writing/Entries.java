package dev.eces.store.internal.writing;

import dev.eces.core.spi.JournalEntry;
import java.util.ArrayList;
import java.util.List;

/** The queue between a world's committing threads and the writer, which has one group out at a time. Thread-safe. */
final class Entries {
    private static final long NEVER = Long.MIN_VALUE;
    private static final int WEIGHT_OF_AN_OBJECT = 80;

    // Guarded by this.
    private List<JournalEntry> queued = new ArrayList<>();

    /** How many of the queued may be taken: up to the last complete one. */
    private int takeable;

    private long lastComplete;
    private long queuedSince = NEVER;
    private long takeableWeight;
    private long queuedWeight;
    private long takenWeight;
    private boolean sealed;

    // Written under this.
    private volatile long last;
    private volatile long weight;
    private volatile long oldestSince = NEVER;

    void add(JournalEntry entry) {
        long added = weigh(entry);
        synchronized (this) {
            last = entry.number();
            if (sealed) {
                return;
            }
            if (queued.isEmpty()) {
                queuedSince = System.nanoTime();
                oldestSince = takenWeight == 0 ? queuedSince : oldestSince;
            }
            queued.add(entry);
            queuedWeight += added;
            weight = queuedWeight + takenWeight;
            if (entry.complete()) {
                takeable = queued.size();
                takeableWeight = queuedWeight;
                lastComplete = entry.number();
            }
        }
    }

    private static long weigh(JournalEntry entry) {
        long weight = weigh(entry.rows())
                + WEIGHT_OF_AN_OBJECT * (1L + entry.madeCalls().size());
        for (JournalEntry.Call call : entry.calls()) {
            weight += WEIGHT_OF_AN_OBJECT + weigh(call.component()) + weigh(CallText.remainsOf(call));
        }
        return weight;
    }

    private static long weigh(List<JournalEntry.Row> rows) {
        long weight = 0;
        for (int i = 0; i < rows.size(); i++) {
            weight += weigh(rows.get(i));
        }
        return weight;
    }

    private static long weigh(JournalEntry.Row row) {
        String data = row.data();
        return WEIGHT_OF_AN_OBJECT + (data == null ? 0L : data.length());
    }

    /** Returns the next group, which may be empty. */
    synchronized List<JournalEntry> take() {
        if (takeable == 0) {
            return List.of();
        }
        List<JournalEntry> group = queued;
        List<JournalEntry> rest = group.subList(takeable, group.size());
        queued = new ArrayList<>(rest);
        rest.clear();
        queuedSince = queued.isEmpty() ? NEVER : System.nanoTime();
        takenWeight = takeableWeight;
        queuedWeight -= takeableWeight;
        takeable = 0;
        takeableWeight = 0;
        return group;
    }

    synchronized void markWritten() {
        takenWeight = 0;
        weight = queuedWeight;
        oldestSince = queuedSince;
    }

    /** Takes no more, from an entry that is missing on. Returns the number of the last that can still be written. */
    synchronized long seal(long missing) {
        last = missing;
        sealed = true;
        queued.subList(takeable, queued.size()).clear();
        return lastComplete;
    }

    synchronized void dropQueued() {
        sealed = true;
        queued = new ArrayList<>();
        takeable = 0;
    }

    synchronized boolean isEmpty() {
        return queued.isEmpty();
    }

    /** Returns whether entries wait for one that completes them. */
    synchronized boolean isHeldUp() {
        return takeable < queued.size();
    }

    long last() {
        return last;
    }

    long weight() {
        return weight;
    }

    long ageNanos() {
        long since = oldestSince;
        return since == NEVER ? 0 : System.nanoTime() - since;
    }
}
