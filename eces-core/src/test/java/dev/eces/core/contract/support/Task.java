package dev.eces.core.contract.support;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Work on a thread of its own. */
public final class Task<T> {
    private final FutureTask<T> future;
    private final Thread thread;

    private Task(Callable<T> work) {
        future = new FutureTask<>(work);
        thread = new Thread(future);
        thread.setDaemon(true);
        thread.start();
    }

    public static <T> Task<T> computing(Callable<T> work) {
        return new Task<>(work);
    }

    public static Task<Object> elsewhere(Runnable work) {
        return new Task<>(Executors.callable(work));
    }

    /** Starts the work on several threads at once, gives each its number, and waits for all. */
    public static void onThreads(int threads, Consumer<Integer> work) {
        Gate start = new Gate();
        List<Task<Object>> tasks = IntStream.range(0, threads)
                .mapToObj(number -> elsewhere(() -> {
                    start.pass();
                    work.accept(number);
                }))
                .toList();
        start.open();
        tasks.forEach(Task::join);
    }

    /** Waits until the thread is parked, and fails if it finishes instead. */
    public Task<T> blocked() {
        await().pollInterval(Duration.ofMillis(2))
                .until(() -> future.isDone()
                        || thread.getState() == Thread.State.WAITING
                        || thread.getState() == Thread.State.TIMED_WAITING);
        if (future.isDone()) {
            throw new AssertionError("The task finished without waiting: " + join());
        }
        return this;
    }

    /** Returns the result, or throws what the work threw. */
    public T join() {
        try {
            return future.get(25, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            }
            throw new AssertionError(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }

    public boolean isDone() {
        return future.isDone();
    }

    public Thread thread() {
        return thread;
    }
}
