package dev.eces.core.engine;

import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a {@link TickLoop}, from a start to a stop. */
final class TickThread {
    private static final Logger LOG = LoggerFactory.getLogger(TickLoop.class);
    private static final int MOST_CATCH_UP = 5;
    /** Past this many kinds of failure, further kinds share one count. */
    private static final int MOST_KINDS = 64;

    private final Engine engine;
    private final long intervalNanos;
    private final Thread thread;
    private final Map<String, Repeats> failuresByKind = new HashMap<>();

    private volatile boolean stopRequested;

    TickThread(Engine engine, Duration interval) {
        this.engine = engine;
        this.thread = engine.world.newThread("eces-tick", this::loop);
        this.intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
    }

    void start() {
        thread.setDaemon(false);
        thread.start();
    }

    boolean isWanted() {
        return !stopRequested && !engine.world.isClosed();
    }

    /** Does not interrupt: a system in the middle of its work would take that for an error. */
    void requestStop() {
        stopRequested = true;
        LockSupport.unpark(thread);
    }

    void awaitEnd() {
        Wait wait = new Wait(TimeUnit.NANOSECONDS.convert(engine.world.lockTimeout()));
        boolean ended = wait.attempt((time, unit) -> {
            unit.timedJoin(thread, time);
            return !thread.isAlive();
        });
        wait.finish();
        if (!ended) {
            LOG.warn("The last tick has not ended within the lock timeout. No further one will begin.");
        }
    }

    /** Each tick is due a whole number of intervals after the start, so lateness never adds up. */
    private void loop() {
        float deltaTime = (float) (intervalNanos / 1e9);
        long due = System.nanoTime() + intervalNanos;
        while (isWanted()) {
            long late = System.nanoTime() - due;
            if (late < 0) {
                // A flag left by a system would turn the sleep into a spin.
                Thread.interrupted();
                LockSupport.parkNanos(this, -late);
            } else {
                due += (dropBacklog(late / intervalNanos + 1) + 1) * intervalNanos;
                tick(deltaTime);
            }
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

    private void tick(float deltaTime) {
        try {
            engine.update(deltaTime);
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
