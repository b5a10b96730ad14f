package dev.eces.core;

import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.ReadLocks;
import dev.eces.core.internal.locking.WriteLocks;
import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/**
 * The most frequent change: one update outside a space. It takes a {@link Commit}'s steps without the queue.
 *
 * <p>If one plain listener hears it, the write lock becomes that listener's read lock, and the listener's space is
 * opened only if the listener uses the library. Invariant: every use begins with {@link Sessions#current}, which then
 * calls {@link #openSpace}; so no other code ever sees a space that is put off.
 */
final class LoneUpdate {
    private final Session session;
    private final World world;
    private final Locker locker;
    private final ReadLocks reads;
    private final SpaceTimer timer;

    // The call whose space is put off.
    private @Nullable Listener listener;
    private long startedAt;

    LoneUpdate(Session session) {
        this.session = session;
        this.world = session.world;
        this.locker = session.locker;
        this.reads = locker.reads;
        this.timer = session.space.timer();
    }

    /** Returns false, having changed nothing, if the lock is not free or the thread is inside anything. */
    boolean tryRun(Component component, TypeState state, Runnable job) {
        if (!session.isIdle()) {
            return false;
        }
        world.requireOpenTo(session);
        timer.start();
        if (!locker.tryEnter() || !WriteLocks.tryLockAlone(component)) {
            return false;
        }
        Throwable failure = session.runJob(job);
        Listener sole = state.solePlainUpdateListener();
        if (sole != null && failure == null && world.contains(component) && !world.heldEvents.isHolding()) {
            call(sole, component, state);
        } else {
            unlockAndAnnounce(component, state, failure);
        }
        return true;
    }

    private void unlockAndAnnounce(Component component, TypeState state, @Nullable Throwable failure) {
        Event event;
        try {
            session.cascade.admit(1);
            event = session.mutations.updateEvent(component, state);
        } finally {
            locker.writes.unlockAlone(component);
        }
        timer.stop(failure == null ? WorldObserver.Outcome.COMMITTED : WorldObserver.Outcome.FAILED);
        session.announcer.announce(event, failure);
    }

    private void call(Listener sole, Component component, TypeState state) {
        reads.takeOverUnlisted(component);
        Observers observers = timer.told();
        if (observers != null) {
            observers.componentChanged(state.type.type, ComponentStatus.Updated, null, null);
            // One reading of the clock ends the space and starts the call.
            startedAt = timer.stop(WorldObserver.Outcome.COMMITTED);
        }
        listener = sole;
        session.spaceIsPutOff = true;
        boolean called = true;
        Throwable failure = null;
        try {
            called = sole.invoke(component);
        } catch (Throwable e) {
            failure = e;
        }
        if (failure != null || !session.spaceIsPutOff) {
            endInSpace(sole, component, observers, failure);
            return;
        }
        session.spaceIsPutOff = false;
        listener = null;
        reads.unlockUnlisted(component);
        locker.leave();
        if (observers != null && called) {
            observers.listenerCalled(sole, ComponentStatus.Updated, false, System.nanoTime() - startedAt);
        }
    }

    /** Brings the session to where the {@link Announcer} would have had it during this call. */
    void openSpace() {
        session.spaceIsPutOff = false;
        session.cascade.admit(1);
        session.cascade.inListeners = true;
        session.calls.runningListener = listener;
        listener = null;
        session.space.open();
        timer.backdate(startedAt);
        reads.list();
    }

    private void endInSpace(
            Listener sole, Component component, @Nullable Observers observers, @Nullable Throwable thrown) {
        if (session.spaceIsPutOff) {
            openSpace();
        }
        long start = startedAt;
        Throwable failure = session.calls.endSpace(thrown);
        timer.backdate(0);
        session.calls.runningListener = null;
        if (observers != null) {
            observers.listenerCalled(sole, ComponentStatus.Updated, failure != null, System.nanoTime() - start);
        }
        if (failure != null) {
            session.calls.report(sole, ComponentStatus.Updated, component, failure);
        }
        session.cascade.afterCall(sole, 0);
        session.cascade.inListeners = false;
        session.announcer.announce(null);
    }
}
