package dev.eces.core;

import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Lanes;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.internal.storage.IdentityPair;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a world's async listeners: one lane for each listener and entity, on the user's executor or threads of its own.
 */
final class AsyncListeners {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);
    /** Async listeners are where slow work goes, which mostly waits, so even a small machine gets several threads. */
    private static final int THREADS = Math.max(8, Runtime.getRuntime().availableProcessors());

    private static final int IDLE_SECONDS = 30;

    private final World world;
    private final Lanes lanes;
    private final Executor executor;
    private final @Nullable ThreadPoolExecutor ownThreads;
    private final Repeats rejections = new Repeats();

    private volatile boolean cancelled;

    AsyncListeners(World world, int capacity, @Nullable Executor executor) {
        this.world = world;
        this.lanes = new Lanes(capacity, this::start);
        if (executor == null) {
            this.ownThreads = newPool();
            this.executor = ownThreads;
        } else {
            this.ownThreads = null;
            this.executor = executor;
        }
    }

    private static ThreadPoolExecutor newPool() {
        AtomicInteger started = new AtomicInteger();
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                THREADS, THREADS, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(null, task, "eces-listener-" + started.incrementAndGet(), 0, false);
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    void reserve(Event event, int index) {
        Listener listener = event.listeners[index];
        if (event.asyncCalls == null) {
            event.asyncCalls = new Lanes.Call[event.listeners.length];
        }
        event.asyncCalls[index] = lanes.reserve(new IdentityPair<>(listener, event.entity), () -> {
            if (!cancelled) {
                world.session().calls.call(listener, event);
            }
        });
    }

    private void start(Runnable lane) {
        Runnable task = () -> world.session().calls.runLane(lane);
        try {
            executor.execute(task);
        } catch (Throwable rejection) {
            long times = rejections.next();
            if (times > 0 && !world.isClosed()) {
                FailureLog.error(
                        LOG,
                        "The listener executor rejected a call (time " + times + "), so the caller runs it",
                        rejection);
            }
            task.run();
        }
    }

    int waiting() {
        return lanes.waiting();
    }

    void startCallsOfEndedThreads() {
        lanes.startCallsOfEndedThreads();
    }

    void awaitRoom() {
        lanes.awaitRoom();
    }

    boolean awaitIdle(Duration timeout) {
        try {
            return lanes.awaitIdle(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Waits for the queued calls, and cancels those that the lock timeout leaves no time for. */
    void finishQueued(Wait wait) {
        if (!wait.attempt(lanes::awaitIdle)) {
            cancelled = true;
            LOG.warn("Async listeners did not finish within the lock timeout: {} calls are dropped", lanes.waiting());
        }
    }

    /** Stops the threads that it started and, if given a wait, sees them end. */
    void stop(@Nullable Wait wait) {
        lanes.liftCapacity();
        if (ownThreads == null) {
            return;
        }
        if (cancelled) {
            // What the pool gives back are lanes, which now only need to be emptied.
            ownThreads.shutdownNow().forEach(Runnable::run);
        } else {
            ownThreads.shutdown();
        }
        if (wait != null) {
            wait.attempt(ownThreads::awaitTermination);
        }
    }
}
