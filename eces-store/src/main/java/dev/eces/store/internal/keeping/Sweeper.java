package dev.eces.store.internal.keeping;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.spi.Journal;
import dev.eces.store.internal.writing.Backlog;
import dev.eces.store.internal.writing.Tally;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds one world's plain assignments, in passes that take the world for a few milliseconds at a time. Each slice is a
 * task that schedules the next, so a world has at most one under way, and needs no thread while it rests.
 */
public final class Sweeper {
    private static final Logger log = LoggerFactory.getLogger(Sweeper.class);
    private static final Duration SLICE = Duration.ofMillis(4);
    private static final int REST_PER_WORK = 11;

    /** The passes in the background, each from its first slice to its last. */
    public final Tally passes;

    private final Journal journal;
    private final Backlog backlog;
    private final Crew crew;
    private final long periodNanos;

    private volatile long lastPassNanos;

    /** The count of turns at the start of the last whole pass. */
    private long sweptTurns;

    // Of the pass that is under way.
    private long passTurns;
    private long passStart;

    // Guarded by this.
    private @Nullable Future<?> scheduled;
    private boolean stopped;

    Sweeper(Journal journal, Backlog backlog, Duration interval, Crew crew, Tally allPasses) {
        this.journal = journal;
        this.backlog = backlog;
        this.crew = crew;
        this.passes = new Tally(allPasses);
        // An assignment may come just after a pass went by, and the next pass and the write need time too.
        this.periodNanos = TimeUnit.NANOSECONDS.convert(interval) / 2;
    }

    public long lastPassNanos() {
        return lastPassNanos;
    }

    void start() {
        after(periodNanos, this::beginPass);
    }

    synchronized void stop() {
        stopped = true;
        if (scheduled != null) {
            scheduled.cancel(false);
        }
    }

    /** Makes a pass on the calling thread, without rests. */
    void sweepAll() {
        for (long next = 0; next >= 0; backlog.keepPace()) {
            next = journal.sweep(next, SLICE);
        }
    }

    private synchronized void after(long nanos, Runnable task) {
        if (!stopped) {
            scheduled = crew.after(nanos, task);
        }
    }

    /** Runs on the timer, so that a world at rest costs no worker. */
    private void beginPass() {
        passTurns = journal.turns();
        passStart = System.nanoTime();
        if (passTurns == sweptTurns) {
            endPass();
        } else {
            goOnFrom(0);
        }
    }

    private void goOnFrom(long entity) {
        crew.sweep(() -> {
            boolean goesOn = false;
            try {
                // In an outage it adds nothing to the backlog.
                goesOn = backlog.isAccepting() && slice(entity);
            } catch (MapperException timeout) {
                log.warn("The sweep could not get the world, and will try again. {}", timeout.getMessage());
            } catch (RuntimeException failure) {
                log.error("The sweep failed, and will try again", failure);
            } finally {
                if (!goesOn) {
                    endPass();
                }
            }
        });
    }

    /** Returns whether it has scheduled another. */
    private boolean slice(long from) {
        long start = System.nanoTime();
        if (from == 0) {
            passStart = start;
        }
        long next = journal.sweep(from, SLICE);
        long end = System.nanoTime();
        if (next < 0) {
            sweptTurns = passTurns;
            lastPassNanos = end - passStart;
            passes.add(end - passStart);
            return false;
        }
        backlog.keepPace();
        // What goes far beyond a slice was a wait for the world, and no work.
        after(Math.min(end - start, 2 * SLICE.toNanos()) * REST_PER_WORK, () -> goOnFrom(next));
        return true;
    }

    private void endPass() {
        long spent = System.nanoTime() - passStart;
        after(Math.max(periodNanos - spent, Math.min(spent, SLICE.toNanos()) * REST_PER_WORK), this::beginPass);
    }
}
