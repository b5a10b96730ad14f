package dev.eces.core.internal.listeners;

import dev.eces.core.internal.dispatch.Decorators;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Lanes;
import dev.eces.core.internal.dispatch.LogContext;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.dispatch.OwnThreads;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.internal.journal.OpenCall;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.internal.storage.IdentityPair;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a world's async listeners: one lane for each listener and entity, on the user's executor or threads of its own.
 */
public final class AsyncListeners {
    /** Async listeners are where slow work goes, which mostly waits, so even a small machine gets several threads. */
    private static final int THREADS = Math.max(8, Runtime.getRuntime().availableProcessors());

    private static final int IDLE_SECONDS = 30;

    /** What calls listeners on one thread. */
    public interface Caller {
        /** Runs a lane of calls, now or when the thread is free. */
        void runLane(Runnable lane);

        /** Never throws. */
        void call(Event event, int listener);
    }

    public final Decorators decorators = new Decorators();

    private final Supplier<Caller> callerOfThisThread;
    private final Lanes lanes;
    private final Executor executor;
    private final @Nullable ThreadPoolExecutor ownThreads;
    private final Repeats rejections = new Repeats();
    private volatile boolean cancelled;
    private volatile boolean stopped;

    public AsyncListeners(
            int capacity,
            long timeoutNanos,
            @Nullable Executor executor,
            OwnThreads threads,
            Supplier<Caller> callerOfThisThread) {
        this.callerOfThisThread = callerOfThisThread;
        this.lanes = new Lanes(capacity, timeoutNanos, this::start);
        if (executor == null) {
            this.ownThreads = newPool(threads);
            this.executor = ownThreads;
        } else {
            this.ownThreads = null;
            this.executor = executor;
        }
    }

    private static ThreadPoolExecutor newPool(OwnThreads threads) {
        AtomicInteger started = new AtomicInteger();
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                THREADS,
                THREADS,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> threads.create("eces-listener-" + started.incrementAndGet(), task));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** @param earlierMdc null if this thread is committing the event now */
    void reserve(Event event, int index, @Nullable Map<String, String> earlierMdc) {
        Listener listener = event.listeners[index];
        if (event.asyncCalls == null) {
            event.asyncCalls = new Lanes.Call[event.listeners.length];
        }
        OpenCall open = event.openCalls == null ? null : event.openCalls[index];
        Runnable work = () -> {
            if (!cancelled) {
                callerOfThisThread.get().call(event, index);
            }
        };
        work = inContext(work, earlierMdc);
        Lanes.Call call =
                lanes.reserve(new IdentityPair<>(listener, event.entity), work, open != null && !open.isRestored());
        event.asyncCalls[index] = call;
        if (open != null) {
            open.lane = call;
        }
    }

    /** What this thread has is not the context of an earlier commit, so that call is decorated only when it runs. */
    private Runnable inContext(Runnable work, @Nullable Map<String, String> earlierMdc) {
        Map<String, String> mdc = earlierMdc == null ? LogContext.ofThisThread() : earlierMdc;
        Runnable decorated = earlierMdc == null
                ? decorators.around(work)
                : () -> decorators.around(work).run();
        return () -> LogContext.runWith(mdc, decorated);
    }

    private void start(Runnable lane) {
        Runnable task = () -> callerOfThisThread.get().runLane(lane);
        try {
            executor.execute(task);
        } catch (Throwable rejection) {
            long times = rejections.next();
            if (times > 0 && !stopped) {
                FailureLog.error(
                        Logs.CORE,
                        "The listener executor rejected a call (time " + times + "), so the caller runs it",
                        rejection);
            }
            task.run();
        }
    }

    public int waiting() {
        return lanes.waiting();
    }

    public void startCallsOfEndedThreads() {
        lanes.startCallsOfEndedThreads();
    }

    public boolean isOverfull() {
        return lanes.isOverfull();
    }

    public void awaitRoom() {
        lanes.awaitRoom();
    }

    /** A thread that is inside one of the calls does not wait for its own lane. */
    public boolean awaitIdle(Duration timeout, boolean insideACall) {
        try {
            long nanos = TimeUnit.NANOSECONDS.convert(timeout);
            return insideACall ? lanes.awaitOthers(nanos) : lanes.awaitIdle(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Ends all waiting for room, now and later. */
    public void liftCapacity() {
        lanes.liftCapacity();
    }

    /** Waits for the queued calls, and cancels those that the wait leaves no time for. */
    public void finishQueued(Wait wait) {
        if (!cancelled && !wait.attempt(lanes::awaitIdle)) {
            cancelled = true;
            Logs.CORE.warn(
                    "Async listeners did not finish within the lock timeout: {} calls are dropped", lanes.waiting());
        }
    }

    /** Stops the threads that it started, and sees them end. */
    public void stop(Wait wait) {
        stopped = true;
        if (ownThreads == null) {
            return;
        }
        if (cancelled) {
            // What the pool gives back are lanes, which now only need to be emptied.
            ownThreads.shutdownNow().forEach(Runnable::run);
        } else {
            ownThreads.shutdown();
        }
        wait.attempt(ownThreads::awaitTermination);
    }
}
