package dev.eces.core.engine;

import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.locking.Wait;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Splits rows over the common pool and the calling thread. Threads take chunks as they become free, and the caller
 * waits only for chunks that were taken, so a busy pool slows the loop down but cannot stop it.
 */
final class ParallelRows {
    private static final int CHUNKS_PER_THREAD = 16;

    @FunctionalInterface
    interface Range {
        void run(int from, int to);
    }

    private final int size;
    private final int chunks;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final AtomicInteger nextChunk = new AtomicInteger();
    private final CountDownLatch unfinished;
    /** Guarded by itself. */
    private final Failures failures = new Failures();

    /** Dropped after a failure and at the end, so that a task which is still queued holds nothing of the world. */
    private volatile @Nullable Range range;

    private ParallelRows(int size, int chunks, Range range) {
        this.size = size;
        this.chunks = chunks;
        this.range = range;
        this.unfinished = new CountDownLatch(chunks);
    }

    /** Returns when no thread works on a row any more. After a failure, chunks that have not begun are skipped. */
    static void run(int size, Range range) {
        int helpers = Math.min(ForkJoinPool.getCommonPoolParallelism(), size - 1);
        ParallelRows job = new ParallelRows(size, Math.min(size, (helpers + 1) * CHUNKS_PER_THREAD), range);
        try {
            for (int i = 0; i < helpers; i++) {
                ForkJoinPool.commonPool().execute(job::help);
            }
        } finally {
            job.work();
            job.awaitHelpers();
        }
        job.failures.throwIfAny();
    }

    /** A pool thread has the system's class loader, which in a fat jar knows nothing of the application. */
    private void help() {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            work();
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    private void work() {
        for (int chunk = nextChunk.getAndIncrement(); chunk < chunks; chunk = nextChunk.getAndIncrement()) {
            try {
                Range current = range;
                if (current != null) {
                    current.run(boundary(chunk), boundary(chunk + 1));
                }
            } catch (Throwable failure) {
                range = null;
                synchronized (failures) {
                    failures.add(failure);
                }
            } finally {
                unfinished.countDown();
            }
        }
    }

    private int boundary(int chunk) {
        return (int) ((long) size * chunk / chunks);
    }

    /** The helpers use the caller's hold on the world, so not even an interrupt may end this early. */
    private void awaitHelpers() {
        Wait wait = new Wait(Long.MAX_VALUE);
        wait.attempt(unfinished::await);
        wait.finish();
        range = null;
    }
}
