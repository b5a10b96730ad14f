package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.commit.Commit;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.observe.Observers;
import dev.eces.core.internal.observe.SpaceTimer;
import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/**
 * The most frequent change: one update outside a space. It is a shortcut past the queue and the lock loop, not past the
 * check or the apply.
 *
 * <p>If one plain listener hears it, the write lock becomes that listener's read lock and no event is made.
 */
public final class LoneUpdate {
    private final Session session;
    private final Commit commit;
    private final Cascade cascade;
    private final SpaceTimer timer;
    private final QuickCall quickCall;
    private final Locker locker;
    private final Activity activity;

    LoneUpdate(Session session) {
        this.session = session;
        this.commit = session.commit;
        this.cascade = session.cascade;
        this.timer = session.space.timer();
        this.quickCall = session.quickCall;
        this.locker = session.locker;
        this.activity = session.activity;
    }

    /** Returns false, having changed nothing, if the lock is not free or the thread is inside anything. */
    public boolean tryRun(Component component, TypeState state, Runnable job) {
        if (!session.isIdle()) {
            return false;
        }
        timer.start();
        if (!commit.tryLockAlone(component, state)) {
            session.backOut();
            return false;
        }
        Listener sole = null;
        Throwable failure = null;
        try {
            sole = commit.updateAlone(component, state, job);
        } catch (Throwable e) {
            failure = e;
        }
        Observers observers = timer.told();
        // One reading of the clock ends the space and starts the call.
        long now = timer.stop(failure == null ? WorldObserver.Outcome.COMMITTED : WorldObserver.Outcome.FAILED);
        if (sole == null || call(sole, component, observers, now)) {
            session.announcer.announce(failure);
        } else {
            cascade.forgetAllowance();
            locker.leave();
            activity.endWork();
        }
        return true;
    }

    /** Returns whether the listener used the library. */
    private boolean call(Listener sole, Component component, @Nullable Observers observers, long now) {
        cascade.inListeners = true;
        boolean usedLibrary = quickCall.run(sole, ComponentStatus.Updated, null, component, observers, now);
        cascade.inListeners = false;
        if (usedLibrary) {
            cascade.afterCall(sole, 0);
        }
        return usedLibrary;
    }
}
