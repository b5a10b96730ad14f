package dev.eces.core;

import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.WriteLocks;
import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/**
 * The most frequent change: one update outside a space. It takes a {@link Commit}'s steps without the queue.
 *
 * <p>If one plain listener hears it, the write lock becomes that listener's read lock and no event is made.
 */
final class LoneUpdate {
    private final Session session;
    private final World world;
    private final Locker locker;
    private final Cascade cascade;
    private final Mutations mutations;
    private final SpaceTimer timer;

    LoneUpdate(Session session) {
        this.session = session;
        this.world = session.world;
        this.locker = session.locker;
        this.cascade = session.cascade;
        this.mutations = session.mutations;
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
        Throwable failure = mutations.runJob(job);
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
            cascade.admit(1);
            event = mutations.updateEvent(component, state);
        } finally {
            locker.writes.unlockAlone(component);
        }
        timer.stop(failure == null ? WorldObserver.Outcome.COMMITTED : WorldObserver.Outcome.FAILED);
        session.announcer.announce(event, failure);
    }

    private void call(Listener sole, Component component, TypeState state) {
        locker.reads.takeOverUnlisted(component);
        Observers observers = timer.told();
        if (observers != null) {
            observers.componentChanged(state.type.type, ComponentStatus.Updated, null, null);
        }
        // One reading of the clock ends the space and starts the call.
        long now = timer.stop(WorldObserver.Outcome.COMMITTED);
        cascade.admit(1);
        cascade.inListeners = true;
        boolean usedLibrary = session.quickCall.run(sole, ComponentStatus.Updated, component, observers, now);
        cascade.inListeners = false;
        if (usedLibrary) {
            cascade.afterCall(sole, 0);
            session.announcer.announce(null);
        } else {
            cascade.forgetAllowance();
            locker.leave();
        }
    }
}
