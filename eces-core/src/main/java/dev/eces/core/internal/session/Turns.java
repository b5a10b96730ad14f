package dev.eces.core.internal.session;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.observe.Cause;
import dev.eces.core.internal.views.Views;
import dev.eces.core.spi.ListenerInfo;
import org.jspecify.annotations.Nullable;

/**
 * Takes and releases the world, and runs code that has it: systems, entity listeners, and what users run exclusively.
 */
public final class Turns {
    private final Session session;
    private final Locker locker;
    private final Views views;

    Turns(Session session) {
        this.session = session;
        this.locker = session.locker;
        this.views = session.world.population.views;
    }

    /** The thread must hold no read lock, and must end its call with an announcement even if this throws. */
    void takeWorld() {
        session.activity.requireOpen();
        session.activity.beginWork();
        locker.ownWorld();
        try {
            session.activity.requireOpenToTurn();
        } catch (ControllerException closed) {
            releaseWorld();
            throw closed;
        }
    }

    void releaseWorld() {
        session.recorder.endTurn();
        locker.releaseWorld();
    }

    private boolean hasWorld() {
        return locker.hasWorld() && !session.atomically.hasBorrowedWorld();
    }

    /** Returns whether {@link #exclusively} would accept a body, as far as the thread's own state goes. */
    boolean mayRunExclusively() {
        return !session.jobs.isRunning()
                && !locker.structure.isExclusive()
                && !locker.isGuest()
                && (hasWorld() || !session.space.isOpen());
    }

    void exclusively(Runnable body) {
        if (locker.isGuest()) {
            body.run();
            return;
        }
        session.activity.requireOpen();
        if (!mayRunExclusively()) {
            throw new IllegalStateException(
                    "Cannot take the world inside a mapper space, a listener or an update job, "
                            + "or in a value's hashCode: it would wait for this thread's own locks. Close the space first, or use an async listener.");
        }
        if (hasWorld()) {
            Throwable failure = runFrozen(body, null);
            if (failure != null) {
                throw Failures.rethrow(failure);
            }
        } else {
            begin();
            runAndRelease(body, null);
        }
    }

    /** Takes the world for a turn that {@link #runAndRelease} is to run. */
    void begin() {
        try {
            takeWorld();
        } catch (Throwable failure) {
            session.announcer.announce(failure);
            throw failure;
        }
    }

    /** Runs the body, lets the world settle, and gives the world back. */
    void runAndRelease(Runnable body, @Nullable Class<?> system) {
        Announcer announcer = session.announcer;
        boolean outermost = announcer.isAtRest();
        Throwable failure;
        session.world.systemInTurn = system;
        try {
            if (outermost) {
                session.settlement.payForOthers();
            } else {
                announcer.settle(null);
            }
            failure = runFrozen(body, system);
            // Inside an error handler the failure is the handler's own, not that of the outermost call.
            announcer.settle(outermost ? failure : null);
        } finally {
            session.world.systemInTurn = null;
            releaseWorld();
        }
        announcer.announce(outermost ? null : failure);
    }

    /**
     * Runs a user's code while the views keep still, and returns what it threw.
     *
     * @param system whom to report as the cause of its changes; null for whoever is running already
     */
    @Nullable
    Throwable runFrozen(Runnable body, @Nullable Class<?> system) {
        Cause cause = session.cause;
        Class<?> outerSystem = cause.system;
        ListenerInfo outerListener = cause.listener;
        boolean spaceWasOpen = session.space.isOpen();
        Throwable failure = null;
        if (system != null) {
            cause.system = system;
            cause.listener = null;
        }
        session.world.log.noteTurn();
        views.freeze();
        try {
            body.run();
        } catch (Throwable e) {
            failure = e;
        }
        try {
            return spaceWasOpen ? failure : session.space.discardLeftOpen(failure);
        } finally {
            cause.system = outerSystem;
            cause.listener = outerListener;
            views.thaw();
        }
    }

    /** Runs a share of the owner's work on the calling thread, which may be the owner itself. */
    void asGuest(Runnable work, Activity host) {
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
            session.activity.leaveCloseTo(host);
        }
    }
}
