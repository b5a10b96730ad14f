package dev.eces.store.internal.writing;

import dev.eces.store.internal.database.Batch;
import dev.eces.store.internal.database.Database;
import dev.eces.store.internal.database.OutageException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that writes to one database, for all its worlds.
 *
 * <p>It writes at once when somebody waits, and otherwise lets entries gather for a moment. A caller waits only after its
 * listeners have run, so their commits share its transaction, and their calls mostly never become rows.
 */
public final class Writer {
    private static final long LINGER = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(500);

    private final Database database;
    private final List<Feed> feeds = new CopyOnWriteArrayList<>();
    private final Thread thread = Daemons.create("eces-store-writer", this::run);

    /** An executor may run a listener on the thread that hands it over, and that listener may wait for the writer. */
    private final ThreadPoolExecutor callStarter = new ThreadPoolExecutor(
            0,
            1,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> Daemons.create("eces-store-calls", task),
            Writer::runAnyway);

    private volatile boolean asleep;
    private volatile boolean awaited;
    private volatile boolean stopped;

    public Writer(Database database) {
        this.database = database;
    }

    /** After the stop, calls are dropped as soon as they start, but their lanes must still be emptied. */
    private static void runAnyway(Runnable task, Executor stopped) {
        task.run();
    }

    public synchronized void serve(Feed feed) {
        feeds.add(feed);
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
        hurry();
    }

    /** Says that there is a new entry. */
    void notice() {
        if (asleep) {
            asleep = false;
            LockSupport.unpark(thread);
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
        callStarter.shutdown();
    }

    private void run() {
        long pause = FIRST_PAUSE;
        while (!stopped) {
            awaited = false;
            if (write()) {
                pause = FIRST_PAUSE;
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
        if (!awaited && !hasWork()) {
            asleep = true;
            while (asleep && !awaited && !stopped && !hasWork()) {
                Thread.interrupted();
                LockSupport.park(this);
            }
            asleep = false;
            pause(LINGER, true);
        }
    }

    private boolean hasWork() {
        return feeds.stream().anyMatch(Feed::hasWork);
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
        List<Feed> served = List.copyOf(feeds);
        try {
            List<Batch> batches = new ArrayList<>(served.size());
            for (Feed feed : served) {
                Batch batch = feed.next();
                if (batch != null) {
                    batches.add(batch);
                }
            }
            long start = System.nanoTime();
            database.write(batches);
            long nanos = System.nanoTime() - start;
            served.forEach(feed -> feed.settle(nanos, callStarter));
        } catch (OutageException outage) {
            served.forEach(feed -> feed.noteOutage(outage));
            return false;
        } catch (Throwable failure) {
            served.forEach(feed -> feed.fail(failure));
        }
        return true;
    }
}
