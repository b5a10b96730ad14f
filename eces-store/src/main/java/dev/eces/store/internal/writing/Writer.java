package dev.eces.store.internal.writing;

import dev.eces.store.internal.database.Batch;
import dev.eces.store.internal.database.Database;
import dev.eces.store.internal.database.OutageException;
import dev.eces.store.internal.database.RefusedRowsException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that writes to one database, for all its worlds. It knows only those that have something to write.
 *
 * <p>It writes at once when somebody waits, and otherwise lets entries gather for a moment. A caller waits only after its
 * listeners have run, so their commits share its transaction, and their calls mostly never become rows.
 */
public final class Writer {
    private static final Logger log = LoggerFactory.getLogger(Writer.class);
    private static final long LINGER = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(500);

    // Of all worlds, closed ones included. Any thread may read these.
    public final Tally transactions = new Tally();
    public final Tally waits = new Tally();
    public final LongAdder rows = new LongAdder();
    public final LongAdder errors = new LongAdder();

    private final Database database;
    private final Thread thread = Daemons.create("eces-store-writer", this::run);

    /** An executor may run a listener on the thread that hands it over, and that listener may wait for the writer. */
    private final Executor callStarter;

    /** The feeds with new entries. */
    private final Queue<Feed> ready = new ConcurrentLinkedQueue<>();

    /** Those whose batch met an outage. */
    private List<Feed> undecided = List.of();

    /** Those that insist on rows which the database has refused. They are tried now and then, each alone. */
    private final Set<Feed> benched = new LinkedHashSet<>();

    private long benchedAt;

    private volatile @Nullable Throwable outage;
    private volatile boolean asleep;
    private volatile boolean awaited;
    private volatile boolean stopped;

    private final Lookout lookout = new Lookout(() -> awaited, System::nanoTime);

    public Writer(Database database, Executor callStarter) {
        this.database = database;
        this.callStarter = callStarter;
    }

    public void start() {
        thread.start();
    }

    /** Returns the failure of the last write, if that is being tried again. */
    public @Nullable Throwable outage() {
        return outage;
    }

    /** Says that a feed has a new entry. */
    void notice(Feed feed) {
        if (feed.markReady()) {
            ready.add(feed);
            if (asleep) {
                asleep = false;
                LockSupport.unpark(thread);
            }
        }
    }

    /** Says that somebody waits. */
    void hurry() {
        if (!awaited) {
            awaited = true;
            LockSupport.unpark(thread);
        }
    }

    /** Does not wait: a write that hangs ends when the database is closed. */
    public void stop() {
        stopped = true;
        LockSupport.unpark(thread);
    }

    private void run() {
        long pause = FIRST_PAUSE;
        while (!stopped) {
            boolean answersACaller = awaited;
            awaited = false;
            if (write()) {
                pause = FIRST_PAUSE;
                if (answersACaller) {
                    lookout.watch();
                }
                gather();
            } else {
                pause(pause, false);
                pause = Math.min(pause * 2, LONGEST_PAUSE);
            }
        }
    }

    /** Lingers before it sleeps, so that a busy world's commits need not wake it twice. */
    private void gather() {
        pause(LINGER, true);
        if (!awaited && ready.isEmpty() && benched.isEmpty()) {
            asleep = true;
            while (asleep && !awaited && !stopped && ready.isEmpty()) {
                Thread.interrupted();
                LockSupport.park(this);
            }
            asleep = false;
            pause(LINGER, true);
        }
    }

    private void pause(long nanos, boolean unlessAwaited) {
        long start = System.nanoTime();
        for (long left = nanos;
                left > 0 && !stopped && !(unlessAwaited && awaited);
                left = nanos - (System.nanoTime() - start)) {
            Thread.interrupted();
            LockSupport.parkNanos(this, left);
        }
    }

    /** Returns false in an outage. */
    private boolean write() {
        List<Feed> due = takeDue();
        try {
            commit(due);
            retryBenched();
            if (outage != null && !due.isEmpty()) {
                log.info("The store writes to {} again", database.location());
            }
            outage = null;
            return true;
        } catch (OutageException failure) {
            errors.increment();
            if (outage == null) {
                log.warn("The store cannot write, and keeps trying. {}", failure.getMessage());
            }
            outage = failure;
            due.forEach(feed -> settle(feed, 0));
            undecided = due.stream().filter(feed -> feed.noteOutage(failure)).toList();
            return false;
        }
    }

    /** Returns the feeds that have a batch. */
    private List<Feed> takeDue() {
        Set<Feed> feeds = new LinkedHashSet<>(undecided);
        for (Feed feed; (feed = ready.poll()) != null; ) {
            feeds.add(feed);
        }
        List<Feed> due = new ArrayList<>(feeds.size());
        for (Feed feed : feeds) {
            try {
                if (!benched.contains(feed) && feed.prepare()) {
                    due.add(feed);
                }
            } catch (Throwable failure) {
                feed.fail(failure);
            }
        }
        // What has gathered behind a batch that is tried again needs another turn.
        undecided.forEach(this::notice);
        undecided = List.of();
        return due;
    }

    /** A failure that is no outage is some world's own. Halving finds that one, and commits the others on the way. */
    private void commit(List<Feed> feeds) {
        if (feeds.isEmpty()) {
            return;
        }
        List<Batch> batches = feeds.stream().map(Feed::batch).toList();
        long start = System.nanoTime();
        try {
            database.write(batches);
        } catch (OutageException failure) {
            throw failure;
        } catch (Throwable failure) {
            if (feeds.size() == 1) {
                blame(feeds.get(0), failure);
            } else {
                commit(feeds.subList(0, feeds.size() / 2));
                commit(feeds.subList(feeds.size() / 2, feeds.size()));
            }
            return;
        }
        long nanos = System.nanoTime() - start;
        if (batches.stream().anyMatch(batch -> batch.refusal() == null)) {
            transactions.add(nanos);
        }
        feeds.forEach(feed -> settle(feed, nanos));
    }

    private void blame(Feed feed, Throwable failure) {
        if (failure instanceof RefusedRowsException refusal && feed.insists()) {
            errors.increment();
            feed.noteOutage(refusal);
            benchedAt = System.nanoTime();
            if (benched.add(feed)) {
                log.warn("The database refuses a world's rows, and the store keeps trying. {}", failure.getMessage());
            }
        } else {
            feed.fail(failure);
        }
    }

    private void retryBenched() {
        if (benched.isEmpty() || System.nanoTime() - benchedAt < LONGEST_PAUSE) {
            return;
        }
        for (Feed feed : List.copyOf(benched)) {
            commit(List.of(feed));
            if (!feed.hasBatch()) {
                benched.remove(feed);
                // Its place in the queue may have been skipped meanwhile.
                ready.add(feed);
            }
        }
    }

    private void settle(Feed feed, long nanos) {
        try {
            feed.settle(nanos, callStarter);
        } catch (Throwable failure) {
            feed.fail(failure);
        }
    }
}
