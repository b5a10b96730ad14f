package dev.eces.spring.systems;

import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.spring.internal.Stacks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a context waits for when it stops. Each wait lasts one lock timeout at most, and what is stuck costs the shutdown
 * that time once, not once for each system.
 *
 * <p>No wait is for a thread that asked for the shutdown: the current one, or a call in {@code System.exit}.
 * Calls may be stuck behind such a thread, in its lane, on its executor or for its locks. So with one, a wait also ends
 * when no other call has got on for a moment.
 */
final class ShutdownWaits {
    private static final Logger logger = LoggerFactory.getLogger(ShutdownWaits.class);
    private static final Duration MOMENT = Duration.ofMillis(250);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final ContextWorld world;
    private final List<SystemCalls> systems = new CopyOnWriteArrayList<>();
    private volatile boolean gaveUpDraining;
    private volatile boolean gaveUpOnLocks;
    private volatile boolean stuckBehindAsker;

    ShutdownWaits(ContextWorld world) {
        this.world = world;
    }

    void watch(SystemCalls calls) {
        systems.add(calls);
    }

    void reset() {
        gaveUpDraining = false;
        gaveUpOnLocks = false;
        stuckBehindAsker = false;
    }

    /** Waits for queued async listeners. A child with none of its own has no business with its parent's. */
    void drain() {
        if (gaveUpDraining || (world.isParents() && systems.stream().noneMatch(SystemCalls::hasAsyncListener))) {
            return;
        }
        Duration timeout = world.access().lockTimeout();
        long start = System.nanoTime();
        long begun = -1;
        while (!world.controller().awaitIdle(timeout.compareTo(MOMENT) < 0 ? timeout : MOMENT)) {
            long begunBefore = begun;
            begun = systems.stream().mapToLong(SystemCalls::asyncCallsBegun).sum();
            stuckBehindAsker = begun == begunBefore && onlyAnAskerCanGetOn();
            if (stuckBehindAsker || isUp(start, timeout)) {
                gaveUpDraining = true;
                warnOfQueuedCalls(timeout);
                return;
            }
        }
    }

    /** Waits for the async calls that run in one bean. */
    void awaitAsyncCalls(String name, SystemCalls calls) {
        Duration timeout = world.access().lockTimeout();
        long start = System.nanoTime();
        while (calls.threadsInAsyncCall()
                .anyMatch(thread -> !isAsker(thread) && !(stuckBehindAsker && Stacks.waitsInAWorld(thread)))) {
            if (isUp(start, timeout)) {
                logger.warn("An async listener of the bean '{}' did not end within {}", name, timeout);
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** Waits for a running update, and for the listeners on committing threads, each of which holds a read lock. */
    void awaitLockHolders(Engine engine) {
        if (gaveUpOnLocks || isACallExiting()) {
            return;
        }
        try {
            engine.exclusively(() -> {});
        } catch (MapperException timeout) {
            gaveUpOnLocks = true;
            logger.warn("Going on with the shutdown while a listener may still run: {}", timeout.getMessage());
        } catch (IllegalStateException | ControllerException refusal) {
            logger.debug("No wait for listeners: this thread holds locks itself, or the world is closed", refusal);
        }
    }

    /** Runs a step that needs the world. A call in {@code System.exit} may hold that for good: then the step is left. */
    void runUnlessStuck(Runnable step) {
        if (!isACallExiting()) {
            step.run();
            return;
        }
        Thread thread = new Thread(step, "eces-shutdown");
        thread.setDaemon(true);
        thread.start();
        long start = System.nanoTime();
        try {
            do {
                thread.join(MOMENT.toMillis());
            } while (thread.isAlive()
                    && !Stacks.waitsInAWorld(thread)
                    && !isUp(start, world.access().lockTimeout()));
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    boolean isACallExiting() {
        return threadsInAsyncCall().anyMatch(Stacks::isExiting) || Stacks.isAWorldsCallExiting();
    }

    private boolean onlyAnAskerCanGetOn() {
        return (Stacks.isCalledByAWorld() || isACallExiting())
                && threadsInAsyncCall().allMatch(thread -> isAsker(thread) || Stacks.waitsInAWorld(thread));
    }

    private Stream<Thread> threadsInAsyncCall() {
        return systems.stream().flatMap(SystemCalls::threadsInAsyncCall);
    }

    private void warnOfQueuedCalls(Duration timeout) {
        int queued = world.access().queuedAsyncCalls();
        if (!stuckBehindAsker) {
            logger.warn(
                    "Async listeners did not finish within {}; stopping with {} calls still queued", timeout, queued);
        } else if (queued > 0) {
            logger.warn("Stopping with {} async calls queued behind the thread that asked for the shutdown", queued);
        }
    }

    private static boolean isAsker(Thread thread) {
        return thread == Thread.currentThread() || Stacks.isExiting(thread);
    }

    private static boolean isUp(long start, Duration timeout) {
        return System.nanoTime() - start >= TimeUnit.NANOSECONDS.convert(timeout)
                || Thread.currentThread().isInterrupted();
    }
}
