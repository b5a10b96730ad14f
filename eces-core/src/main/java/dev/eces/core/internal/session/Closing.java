package dev.eces.core.internal.session;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.dispatch.OwnThreads;
import dev.eces.core.internal.listeners.AsyncListeners;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.locking.WorldLocks;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Ends a world. First it drains: only what is under way may still write, and the closer waits for that. Then it is
 * closed, and nobody may.
 *
 * <p>A thread marks itself as working, takes a lock, and then reads the state; the closer writes the state, and then
 * reads the marks. So at least one of them sees the other.
 */
public final class Closing {
    private static final int OPEN = 0;
    private static final int DRAINING = 1;
    private static final int CLOSED = 2;
    private static final long LOOK_AGAIN = TimeUnit.MILLISECONDS.toNanos(1);

    /** They stop what feeds the world with work, so they run first, while it is still open. */
    final Set<Runnable> stoppers = ConcurrentHashMap.newKeySet();

    /** They run once the listeners have finished, and may write. */
    final List<Runnable> lastWords = new CopyOnWriteArrayList<>();

    /** They run when nothing changes any more. */
    final List<Runnable> afterwards = new CopyOnWriteArrayList<>();

    private final Settings settings;
    private final Sessions sessions;
    private final WorldLocks locks;
    private final AsyncListeners async;
    private final OwnThreads threads;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile int state = OPEN;
    private volatile @Nullable Thread closer;

    Closing(Settings settings, Sessions sessions, WorldLocks locks, AsyncListeners async, OwnThreads threads) {
        this.settings = settings;
        this.sessions = sessions;
        this.locks = locks;
        this.async = async;
        this.threads = threads;
    }

    public boolean isOpen() {
        return state == OPEN;
    }

    boolean isOver() {
        return state == CLOSED;
    }

    public void requireOpen() {
        if (!isOpen()) {
            throw refusal();
        }
    }

    /** For a world that is not open. */
    void requireDrainingFor(boolean underWay) {
        if (!isDrainingFor(underWay)) {
            throw refusal();
        }
    }

    boolean isDrainingFor(boolean underWay) {
        return state == DRAINING && (underWay || closer == Thread.currentThread());
    }

    private static ControllerException refusal() {
        return new ControllerException(
                "The controller is closed, so its world cannot change any more. Create a new controller.");
    }

    public void close() {
        Session session = sessions.current();
        boolean idle = session.isIdle();
        if (begun.getAndSet(true)) {
            joinFirstClose(session);
            return;
        }
        if (!idle) {
            session.activity.askedToClose();
        }
        List.copyOf(stoppers).forEach(Runnable::run);
        advanceTo(DRAINING);
        if (idle) {
            finish();
        } else {
            threads.create("eces-close", this::finish).start();
        }
    }

    private void joinFirstClose(Session session) {
        if (closer == Thread.currentThread()) {
            return;
        }
        if (session.isIdle()) {
            awaitEnd();
        } else if (state == DRAINING) {
            // No earlier: a stopper may be waiting for this very thread to end.
            session.activity.askedToClose();
        }
    }

    private void advanceTo(int next) {
        state = next;
        async.liftCapacity();
        locks.wakeWriters();
        Watchers.wakeAll();
    }

    private void finish() {
        closer = Thread.currentThread();
        Wait wait = new Wait(settings.lockTimeoutNanos());
        try {
            awaitWorkers(wait);
            async.finishQueued(wait);
            wait = again(wait);
            lastWords.forEach(task -> runAndLog(task, "A system failed as it was removed from its closing engine"));
            async.finishQueued(wait);
        } finally {
            advanceTo(CLOSED);
            awaitWorkers(wait);
            async.stop(wait);
            wait.finish();
            afterwards.forEach(task -> runAndLog(task, "The store failed as its controller closed"));
            closer = null;
            ended.countDown();
        }
    }

    /** What the last words queue gets time of its own. */
    private Wait again(Wait wait) {
        if (lastWords.isEmpty() || wait.isOver()) {
            return wait;
        }
        wait.finish();
        return new Wait(settings.lockTimeoutNanos());
    }

    private static void runAndLog(Runnable task, String problem) {
        try {
            task.run();
        } catch (Throwable failure) {
            FailureLog.error(Logs.CORE, problem, failure);
        }
    }

    private void awaitWorkers(Wait wait) {
        for (Session session : sessions.all()) {
            while (session.activity.isWorking() && session.thread.isAlive()) {
                if (wait.isOver()) {
                    Logs.CORE.warn(
                            "The controller closes although thread '{}' has not ended its work within the lock timeout",
                            session.thread.getName());
                    return;
                }
                wait.attempt((time, unit) -> {
                    TimeUnit.NANOSECONDS.sleep(LOOK_AGAIN);
                    return true;
                });
            }
        }
    }

    /** The closer's own waits are bounded, so this one ends. */
    void awaitEnd() {
        Wait wait = new Wait(Long.MAX_VALUE);
        wait.attempt(ended::await);
        wait.finish();
    }
}
