package dev.eces.core.engine;

import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a {@link TickLoop}, from a start to a stop: when ticks are due. A subclass finds the thread for them. */
abstract class TickRun {
    private static final Logger LOG = LoggerFactory.getLogger(TickLoop.class);
    private static final int MOST_CATCH_UP = 5;

    /** Past this many kinds of failure, further kinds share one count. */
    private static final int MOST_KINDS = 64;

    private final Engine engine;
    private final long intervalNanos;
    private final Map<String, Repeats> failuresByKind = new HashMap<>();
    private volatile boolean stopRequested;

    /** A whole number of intervals after the start, so lateness never adds up. */
    private long due;

    TickRun(Engine engine, Duration interval) {
        this.engine = engine;
        this.intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
        this.due = System.nanoTime() + intervalNanos;
    }

    abstract void start();

    /** Ends the wait for the next tick. */
    abstract void wake();

    /** Returns whether the last tick ended in time. */
    abstract boolean awaitLastTick(long time, TimeUnit unit) throws InterruptedException;

    final boolean isWanted() {
        return !stopRequested && !engine.world.isClosed();
    }

    /** Does not interrupt: a system in the middle of its work would take that for an error. */
    final void requestStop() {
        stopRequested = true;
        wake();
    }

    final void awaitEnd() {
        Wait wait = new Wait(TimeUnit.NANOSECONDS.convert(engine.world.lockTimeout()));
        boolean ended = wait.attempt(this::awaitLastTick);
        wait.finish();
        if (!ended) {
            LOG.warn("The last tick has not ended within the lock timeout. No further one will begin.");
        }
    }

    final long nanosUntilDue() {
        return due - System.nanoTime();
    }

    /** One thread calls this at a time. */
    final void tickIfDue() {
        long late = -nanosUntilDue();
        if (late >= 0) {
            due += (dropBacklog(late / intervalNanos + 1) + 1) * intervalNanos;
            tick();
        }
    }

    /** Returns how many of the ticks that are due will never run. */
    private long dropBacklog(long ticksDue) {
        long dropped = Math.max(0, ticksDue - MOST_CATCH_UP);
        WorldObserver observer = engine.world.observer();
        if (dropped > 0 && observer != null) {
            observer.ticksDropped(dropped);
        }
        return dropped;
    }

    private void tick() {
        try {
            engine.update((float) (intervalNanos / 1e9));
        } catch (Throwable failure) {
            long times = failuresByKind
                    .computeIfAbsent(kindOf(failure), unused -> new Repeats())
                    .next();
            if (times > 0 && !engine.world.isClosed()) {
                FailureLog.error(LOG, "A tick failed (time " + times + " for this failure); the loop goes on", failure);
            }
        }
    }

    private String kindOf(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        String kind = failure.getClass().getName() + (trace.length == 0 ? "" : trace[0]);
        return failuresByKind.size() < MOST_KINDS || failuresByKind.containsKey(kind) ? kind : "";
    }
}
