package dev.eces.store.internal.keeping;

import dev.eces.store.internal.writing.Daemons;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A depot's threads beside the writer and the heartbeat: a timer that never blocks, and whoever does the work that may
 * wait for a world. That is one thread for sweeps and one for calls, unless a pool is given. Thread-safe.
 */
final class Crew {
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1, task -> Daemons.create("eces-store-timer", task), new ThreadPoolExecutor.DiscardPolicy());
    private final ExecutorService sweeps = onDemand("eces-store-sweep");
    private final ExecutorService calls = onDemand("eces-store-calls");

    private volatile @Nullable Executor workers;

    Crew() {
        // A task that waits would keep its closed world reachable.
        timer.setRemoveOnCancelPolicy(true);
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** After the stop, calls are dropped as soon as they start, but their lanes must still be emptied. */
    private static ExecutorService onDemand(String name) {
        return new ThreadPoolExecutor(
                0,
                1,
                30,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> Daemons.create(name, task),
                (task, stopped) -> task.run());
    }

    void use(Executor pool) {
        workers = pool;
    }

    /** The task must not block. */
    Future<?> after(long nanos, Runnable task) {
        return timer.schedule(task, nanos, TimeUnit.NANOSECONDS);
    }

    void sweep(Runnable task) {
        handOver(task, sweeps);
    }

    void startCalls(Runnable task) {
        handOver(task, calls);
    }

    private void handOver(Runnable task, Executor own) {
        Executor pool = workers;
        try {
            (pool == null ? own : pool).execute(task);
        } catch (RejectedExecutionException poolEndedFirst) {
            own.execute(task);
        }
    }

    void stop() {
        timer.shutdown();
        sweeps.shutdown();
        calls.shutdown();
    }
}
