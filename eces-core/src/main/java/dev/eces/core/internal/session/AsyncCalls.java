package dev.eces.core.internal.session;

import dev.eces.core.internal.listeners.AsyncListeners;
import dev.eces.core.internal.listeners.Event;
import dev.eces.core.internal.storage.Fifo;

/** One thread's part in async listeners: it runs their lanes, and waits when it has filled their queue. */
final class AsyncCalls implements AsyncListeners.Caller {
    private final Session session;

    /** Work that came to this thread, from a rejecting or same-thread executor, while it was busy. */
    private final Fifo<Runnable> postponed = new Fifo<>();

    AsyncCalls(Session session) {
        this.session = session;
    }

    @Override
    public void runLane(Runnable lane) {
        postponed.add(lane);
        if (session.isIdle()) {
            runPostponed();
        }
    }

    @Override
    public void call(Event event, int listener) {
        session.calls.call(event, listener);
    }

    /** Ends an outermost call. Postponed lanes come first, since a close that this thread waits for needs them. */
    void catchUp(boolean queuedCalls) {
        if (!postponed.isEmpty() && !session.inAsyncCall) {
            runPostponed();
        }
        session.activity.endWork();
        if (queuedCalls && session.world.async.isOverfull() && !mayBeWhatTheQueueWaitsFor()) {
            session.world.async.awaitRoom();
        }
    }

    /** Worlds can feed each other and share an executor, so what the thread does in any of them counts. */
    private static boolean mayBeWhatTheQueueWaitsFor() {
        return Sessions.ofThisThread().stream().anyMatch(any -> any.inAsyncCall || any.holdsLockOrWorld());
    }

    private void runPostponed() {
        session.inAsyncCall = true;
        try {
            for (Runnable lane = postponed.poll(); lane != null; lane = postponed.poll()) {
                lane.run();
            }
        } finally {
            session.inAsyncCall = false;
        }
    }
}
