package dev.eces.core;

import dev.eces.core.internal.locking.ReadLocks;
import org.jspecify.annotations.Nullable;

/**
 * Calls a plain listener and opens its space only if it uses the library, which many listeners never do.
 *
 * <p>Invariant: every use begins with {@link Sessions#current}, which then calls {@link #openSpace}. So no other code
 * ever sees a space that is put off.
 */
final class QuickCall {
    private final Session session;
    private final ReadLocks reads;

    // The call whose space is put off.
    private @Nullable Listener listener;
    private long startedAt;

    QuickCall(Session session) {
        this.session = session;
        this.reads = session.locker.reads;
    }

    /**
     * Makes the call and frees the unlisted read lock that the thread has on the component. Never throws. Returns
     * whether the space was opened, without which nothing is left to announce.
     *
     * @param start when the call began, if there are observers
     */
    boolean run(
            Listener called, ComponentStatus event, Component component, @Nullable Observers observers, long start) {
        listener = called;
        startedAt = start;
        session.spaceIsPutOff = true;
        boolean heard = true;
        Throwable failure = null;
        try {
            heard = called.invoke(component);
        } catch (Throwable e) {
            failure = e;
        }
        boolean opened = failure != null || !session.spaceIsPutOff;
        if (opened) {
            failure = endSpace(failure);
        } else {
            session.spaceIsPutOff = false;
            listener = null;
            reads.unlockUnlisted(component);
        }
        if (observers != null && heard) {
            observers.listenerCalled(called, event, failure != null, System.nanoTime() - start);
        }
        if (failure != null) {
            session.calls.report(called, event, component, failure);
        }
        return opened;
    }

    void openSpace() {
        session.spaceIsPutOff = false;
        session.calls.runningListener = listener;
        listener = null;
        session.space.open();
        session.space.timer().backdate(startedAt);
        reads.list();
    }

    /** Returns the listener's failure or its commit's, if there is one. */
    private @Nullable Throwable endSpace(@Nullable Throwable thrown) {
        try {
            if (session.spaceIsPutOff) {
                openSpace();
            }
            if (thrown == null) {
                session.space.commit();
            } else {
                session.space.discard();
            }
            return thrown;
        } catch (Throwable failure) {
            return failure;
        } finally {
            session.space.timer().backdate(0);
            session.calls.runningListener = null;
        }
    }
}
