package dev.eces.core;

import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.locking.Locker;
import org.jspecify.annotations.Nullable;

/** Runs code that has the world to itself: systems, entity listeners, and what users run exclusively. */
final class Turns {
    private final Session session;
    private final Locker locker;
    private final Views views;

    Turns(Session session) {
        this.session = session;
        this.locker = session.locker;
        this.views = session.world.store.views;
    }

    boolean hasWorld() {
        return locker.hasWorld() && !session.atomically.hasBorrowedWorld();
    }

    /** Returns whether {@link #exclusively} would accept a body. */
    boolean mayRunExclusively() {
        return !session.inJob && !locker.isGuest() && (hasWorld() || !session.space.isOpen());
    }

    void exclusively(Runnable body) {
        session.world.requireOpen();
        if (locker.isGuest()) {
            body.run();
        } else if (!mayRunExclusively()) {
            throw new IllegalStateException("Cannot take the world inside a mapper space, a listener or an update job: "
                    + "it would wait for this thread's own locks. Close the space first, or use an async listener.");
        } else if (hasWorld()) {
            Throwable failure = runFrozen(body, null);
            if (failure != null) {
                throw Failures.rethrow(failure);
            }
        } else {
            locker.ownWorld();
            runAndRelease(body, null);
        }
    }

    /** The thread has just taken the world. Runs the body, lets the world settle, and gives the world back. */
    void runAndRelease(Runnable body, @Nullable Class<?> system) {
        Announcer announcer = session.announcer;
        Throwable failure;
        try {
            // Another thread may still owe its entity listeners, and the body is to find them up to date.
            announcer.settle(null);
            failure = runFrozen(body, system);
            // Inside an error handler the failure is the handler's own, not that of the outermost call.
            announcer.settle(announcer.isAtRest() ? failure : null);
        } finally {
            locker.releaseWorld();
        }
        announcer.announce(announcer.isAtRest() ? null : failure);
    }

    /**
     * Runs a user's code while the views keep still, and returns what it threw.
     *
     * @param system whom to report as the cause of its changes; null for whoever is running already
     */
    @Nullable
    Throwable runFrozen(Runnable body, @Nullable Class<?> system) {
        ListenerCalls calls = session.calls;
        Class<?> outerSystem = calls.runningSystem;
        Listener outerListener = calls.runningListener;
        boolean spaceWasOpen = session.space.isOpen();
        Throwable failure = null;
        if (system != null) {
            calls.runningSystem = system;
            calls.runningListener = null;
        }
        views.freeze();
        try {
            body.run();
        } catch (Throwable e) {
            failure = e;
        }
        try {
            return spaceWasOpen ? failure : session.space.discardLeftOpen(failure);
        } finally {
            calls.runningSystem = outerSystem;
            calls.runningListener = outerListener;
            views.thaw();
        }
    }

    /** Runs a share of the owner's work on the calling thread, which may be the owner itself. */
    void asGuest(Runnable work) {
        boolean wasGuest = locker.isGuest();
        boolean spaceWasOpen = session.space.isOpen();
        locker.setGuest(true);
        try {
            work.run();
        } finally {
            if (!spaceWasOpen && session.space.isOpen()) {
                session.space.discard();
            }
            locker.setGuest(wasGuest);
        }
    }
}
