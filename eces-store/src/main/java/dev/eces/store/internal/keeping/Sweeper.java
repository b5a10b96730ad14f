package dev.eces.store.internal.keeping;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.spi.Journal;
import dev.eces.store.internal.writing.Backlog;
import dev.eces.store.internal.writing.Daemons;
import dev.eces.store.internal.writing.Tally;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds plain assignments, in passes over the world that take it for a few milliseconds at a time. */
public final class Sweeper {
    private static final Logger log = LoggerFactory.getLogger(Sweeper.class);
    private static final Duration SLICE = Duration.ofMillis(4);
    private static final int REST_PER_WORK = 11;

    /** The passes of its own thread, each from its first slice to its last. */
    public final Tally passes = new Tally();

    private final Journal journal;
    private final Backlog backlog;
    private final long periodNanos;
    private final CountDownLatch stopped = new CountDownLatch(1);

    private volatile long lastPassNanos;

    /** The count of turns at the start of the last whole pass. */
    private long sweptTurns;

    Sweeper(Journal journal, Backlog backlog, Duration interval) {
        this.journal = journal;
        this.backlog = backlog;
        // An assignment may come just after a pass went by, and the next pass and the write need time too.
        this.periodNanos = TimeUnit.NANOSECONDS.convert(interval) / 2;
    }

    public long lastPassNanos() {
        return lastPassNanos;
    }

    void start() {
        Daemons.create("eces-store-sweep", this::run).start();
    }

    void stop() {
        stopped.countDown();
    }

    /** Makes a pass on the calling thread, without rests. */
    void sweepAll() {
        for (long next = 0; next >= 0; backlog.keepPace()) {
            next = journal.sweep(next, SLICE);
        }
    }

    private void run() {
        try {
            long spent = 0;
            while (rest(Math.max(periodNanos - spent, Math.min(spent, SLICE.toNanos()) * REST_PER_WORK))) {
                long start = System.nanoTime();
                tryPass();
                spent = System.nanoTime() - start;
            }
        } catch (InterruptedException e) {
            log.warn("The sweep was interrupted. Assignments are now stored only by flush and close.");
        }
    }

    private void tryPass() throws InterruptedException {
        long turns = journal.turns();
        try {
            if (turns != sweptTurns && pass()) {
                sweptTurns = turns;
            }
        } catch (MapperException timeout) {
            log.warn("The sweep could not get the world, and will try again. {}", timeout.getMessage());
        }
    }

    /** Returns whether it got to the end. In an outage it adds nothing to the backlog. */
    private boolean pass() throws InterruptedException {
        long passStart = System.nanoTime();
        long next = 0;
        while (backlog.isAccepting()) {
            long start = System.nanoTime();
            next = journal.sweep(next, SLICE);
            long end = System.nanoTime();
            if (next < 0) {
                lastPassNanos = end - passStart;
                passes.add(end - passStart);
                return true;
            }
            backlog.keepPace();
            // What goes far beyond a slice was a wait for the world, and no work.
            if (!rest(Math.min(end - start, 2 * SLICE.toNanos()) * REST_PER_WORK)) {
                break;
            }
        }
        return false;
    }

    /** Returns false once it is stopped. */
    private boolean rest(long nanos) throws InterruptedException {
        return !stopped.await(nanos, TimeUnit.NANOSECONDS);
    }
}
