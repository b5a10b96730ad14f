package dev.eces.core.engine;

import dev.eces.core.spi.TickTimer;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls {@link Engine#update} with a fixed delta, in seconds, on a thread of its own and without drift. When it is
 * late, it catches up by five ticks at most and counts the rest as overruns. A tick's exception is logged, and the loop
 * goes on. The thread keeps the JVM alive until the loop is stopped or its controller is closed.
 *
 * <p>Any thread may call each method, and only stopping blocks.
 */
public final class TickLoop implements AutoCloseable {
    private final Engine engine;
    private final Supplier<TickRun> runs;
    private final Runnable stopper = this::stop;

    /** The latest run, which may have been stopped. Written under this object's monitor. */
    private volatile @Nullable TickRun run;

    /**
     * Creates a loop that is not running yet.
     *
     * @throws IllegalArgumentException unless the interval is positive
     */
    public TickLoop(Engine engine, Duration interval) {
        this(() -> new TickThread(engine, interval), engine, interval);
    }

    /** Creates one that has no thread of its own, and borrows a timer's for each tick. */
    public TickLoop(Engine engine, Duration interval, TickTimer timer) {
        this(() -> new TimedTicks(engine, interval, timer), engine, interval);
        Objects.requireNonNull(timer, "timer must not be null");
    }

    private TickLoop(Supplier<TickRun> runs, Engine engine, Duration interval) {
        this.runs = runs;
        this.engine = Objects.requireNonNull(engine, "engine must not be null");
        Objects.requireNonNull(interval, "interval must not be null");
        if (interval.isNegative() || interval.isZero()) {
            throw new IllegalArgumentException("interval must be positive, but is " + interval + ".");
        }
    }

    /**
     * Starts the loop, or starts it again after a stop; the first tick is due one interval later. Does nothing if it is
     * running.
     *
     * @throws dev.eces.core.exceptions.ControllerException if the controller is closed
     */
    public synchronized void start() {
        engine.world.requireMayChange();
        if (!isRunning()) {
            TickRun started = runs.get();
            run = started;
            engine.world.stoppers().add(stopper);
            started.start();
        }
    }

    /**
     * Stops the loop. Blocks until the running tick has ended, up to the lock timeout. From a space, a listener or a
     * system it does not wait, since the tick may be waiting for that very thread.
     */
    public void stop() {
        TickRun stopped;
        synchronized (this) {
            stopped = run;
            engine.world.stoppers().remove(stopper);
            if (stopped == null) {
                return;
            }
            stopped.requestStop();
        }
        if (engine.world.isIdle()) {
            stopped.awaitEnd();
        }
    }

    /** Returns whether the loop has been started and not stopped since. */
    public boolean isRunning() {
        TickRun current = run;
        return current != null && current.isWanted();
    }

    /** Does what {@link #stop()} does, blocking as it does. */
    @Override
    public void close() {
        stop();
    }
}
