package dev.eces.store.internal.writing;

import dev.eces.core.spi.Journal;
import dev.eces.core.spi.JournalEntry;
import dev.eces.store.StoreException;
import dev.eces.store.internal.database.Batch;
import dev.eces.store.internal.database.Claim;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One world as the writer sees it: turns its backlog into batches, and tells it what became of them. For the writer's thread. */
public final class Feed {
    // Any thread may read these.
    public final Tally batches = new Tally();
    public final LongAdder rows = new LongAdder();
    public final LongAdder errors = new LongAdder();

    private final Claim claim;
    private final Backlog backlog;
    private final Journal journal;
    private final Consumer<JournalEntry.Row> requireReadable;
    private final Set<Long> storedCalls;
    private final boolean insists;
    private final AtomicBoolean ready = new AtomicBoolean();

    private volatile int pendingCalls;

    // What is being written. After an outage the very same batch has to be tried again.
    private List<JournalEntry> entries = List.of();
    private @Nullable Batch batch;

    public Feed(
            Claim claim,
            Backlog backlog,
            Journal journal,
            Consumer<JournalEntry.Row> requireReadable,
            Set<Long> restoredCalls,
            boolean insists) {
        this.claim = claim;
        this.insists = insists;
        this.backlog = backlog;
        this.journal = journal;
        this.requireReadable = requireReadable;
        this.storedCalls = new HashSet<>(restoredCalls);
        this.pendingCalls = storedCalls.size();
    }

    /** Returns how many listener calls the database holds. Any thread may ask. */
    public int pendingCalls() {
        return pendingCalls;
    }

    /** Returns whether the writer has yet to hear of it. Any thread may call it. */
    boolean markReady() {
        return !ready.get() && ready.compareAndSet(false, true);
    }

    /** Makes the next batch, unless the last one is undecided. Returns whether there is one. */
    boolean prepare() {
        // First, so that an entry which comes too late for this batch is noticed.
        ready.set(false);
        List<JournalEntry> taken = batch == null ? backlog.entries.take() : List.of();
        if (!taken.isEmpty()) {
            Group group = readable(new Group(taken, storedCalls));
            entries = group.entries;
            batch = entries.isEmpty() ? null : group.toBatch(claim);
        }
        return batch != null;
    }

    /** Whether refused rows are tried again as in an outage. Otherwise the world stops, so that it can be opened anew. */
    boolean insists() {
        return insists;
    }

    boolean hasBatch() {
        return batch != null;
    }

    Batch batch() {
        return Objects.requireNonNull(batch);
    }

    /** Only what survives the merge is read back, and here, where no lock of the world is held. */
    private Group readable(Group group) {
        try {
            group.forEachRow(requireReadable);
            return group;
        } catch (StoreException unreadable) {
            return beforeTheUnreadable(group.entries, unreadable);
        }
    }

    private Group beforeTheUnreadable(List<JournalEntry> all, StoreException found) {
        StoreException first = found;
        int good = 0;
        try {
            for (int i = 0; i < all.size() - 1; i++) {
                new Group(all.subList(i, i + 1), storedCalls).forEachRow(requireReadable);
                good = all.get(i).complete() ? i + 1 : good;
            }
        } catch (StoreException earlier) {
            first = earlier;
        }
        countError();
        backlog.entries.dropQueued();
        backlog.unstorable(all.get(0).number() - 1 + good, first);
        return new Group(all.subList(0, good), storedCalls);
    }

    /** Passes on what became of the batch, if that is known. */
    void settle(long nanos, Executor callStarter) {
        Batch done = batch;
        if (done == null || !done.isSettled()) {
            return;
        }
        List<JournalEntry> written = entries;
        batch = null;
        entries = List.of();
        String refusal = done.refusal();
        if (refusal != null) {
            countError();
            backlog.lose(refusal);
            return;
        }
        batches.add(nanos);
        rows.add(done.size());
        backlog.writer.rows.add(done.size());
        pendingCalls = storedCalls.size();
        Runnable calls = backlog.markSafe(written)
                ? journal.confirm(written.get(written.size() - 1).number())
                : null;
        if (calls != null) {
            callStarter.execute(calls);
        }
    }

    /** Returns whether it has a batch to try again. */
    boolean noteOutage(RuntimeException failure) {
        if (batch != null) {
            errors.increment();
            backlog.noteOutage(failure);
        }
        return batch != null;
    }

    /** For what trying again would not mend. */
    void fail(Throwable failure) {
        batch = null;
        entries = List.of();
        countError();
        backlog.failWrite(failure);
    }

    private void countError() {
        errors.increment();
        backlog.writer.errors.increment();
    }
}
