package dev.eces.core.internal.session;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.journal.Receipt;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.Turnstile;
import dev.eces.core.internal.observe.Observers;
import dev.eces.core.spi.WorldObserver;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a body until what it read still holds at its commit. */
public final class Atomically {
    /** Past this, the body runs with the world to itself, where it cannot conflict. */
    private static final int MOST_CONFLICTS = 8;

    private final Session session;
    private final Space space;
    private final Locker locker;
    private final Turnstile turnstile;

    private boolean inBody;
    private boolean borrowedWorld;

    Atomically(Session session) {
        this.session = session;
        this.space = session.space;
        this.locker = session.locker;
        this.turnstile = new Turnstile(session.world.locks);
    }

    boolean isInBody() {
        return inBody;
    }

    /** Returns whether the thread has the world only because this run kept conflicting. Users must not notice that. */
    boolean hasBorrowedWorld() {
        return borrowedWorld;
    }

    public <T extends @Nullable Object> T run(Supplier<T> body) {
        session.reads.refuseUnderLocks("call atomically");
        if (inBody) {
            return join(body);
        }
        if (space.isOpen()) {
            throw new MapperException("Cannot call atomically inside a plain mapper space or a plain listener, which "
                    + "cannot run again. Use atomically for the outer space too, or give the listener atomic = true.");
        }
        space.timer().start();
        if (!session.world.log.isOn()) {
            return runAndAnnounce(body);
        }
        Receipt receipt = session.recorder.receipt;
        return runAndAnnounce(() -> {
            receipt.watchReads(true);
            try {
                return body.get();
            } finally {
                receipt.watchReads(false);
            }
        });
    }

    private <T extends @Nullable Object> T join(Supplier<T> body) {
        Runnable rollBack = space.savepoint();
        try {
            return body.get();
        } catch (Throwable failure) {
            rollBack.run();
            throw failure;
        }
    }

    <T extends @Nullable Object> T runAndAnnounce(Supplier<T> body) {
        T result;
        try {
            result = runUntilCommitted(body);
        } catch (Throwable failure) {
            session.announcer.announce(failure);
            throw failure;
        }
        session.announcer.announce(null);
        return result;
    }

    <T extends @Nullable Object> T runUntilCommitted(Supplier<T> body) {
        if (!session.world.usesAtomically) {
            session.world.usesAtomically = true;
        }
        try {
            for (int conflicts = 0; ; conflicts++) {
                if ((conflicts > 0 || turnstile.isHot()) && !locker.hasWorld()) {
                    locker.leave();
                    turnstile.enter();
                }
                if (conflicts == MOST_CONFLICTS) {
                    session.turns.takeWorld();
                    borrowedWorld = true;
                }
                space.open();
                session.reads.startValidating();
                Run<T> run = runBody(body);
                if (run != null && space.commit()) {
                    return run.result;
                }
                turnstile.noteConflict();
                reportRetry();
            }
        } finally {
            turnstile.leave(session.world.log.isOn());
            session.reads.stopValidating();
            // Has an effect only if the wait for the world ran out.
            space.timer().stop(WorldObserver.Outcome.FAILED);
            if (borrowedWorld) {
                borrowedWorld = false;
                session.turns.releaseWorld();
            }
        }
    }

    private record Run<T extends @Nullable Object>(T result) {}

    /** Returns null if the body threw on reads that no longer hold: on a consistent world it might not have. */
    private <T extends @Nullable Object> @Nullable Run<T> runBody(Supplier<T> body) {
        inBody = true;
        try {
            return new Run<>(body.get());
        } catch (Throwable failure) {
            boolean fatal = failure instanceof Error && !(failure instanceof AssertionError);
            if (fatal || !readsAreStale(failure)) {
                space.discard();
                throw failure;
            }
            space.discardRun();
            return null;
        } finally {
            inBody = false;
        }
    }

    private boolean readsAreStale(Throwable failure) {
        try {
            return !session.reads.stillHold();
        } catch (MapperException timeout) {
            failure.addSuppressed(timeout);
            return false;
        }
    }

    private void reportRetry() {
        Observers observers = session.world.observation.observers();
        if (observers != null) {
            observers.spaceRetried();
        }
    }
}
