package dev.eces.core.internal.session;

import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.journal.Receipt;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.listeners.Event;
import dev.eces.core.internal.listeners.HeldEvents;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.listeners.Outbox;
import dev.eces.core.internal.locking.Locker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells listeners what one thread changed, once that thread is out of its space, system or listener. What listeners
 * change joins the end of the same queue, so events are heard in commit order and a chain uses no stack.
 */
public final class Announcer {
    private final Session session;
    private final Locker locker;
    private final Cascade cascade;
    private final Outbox outbox;
    private final Settlement settlement;
    private final Failures failures;
    private final Receipt receipt;

    Announcer(Session session) {
        this.session = session;
        this.locker = session.locker;
        this.cascade = session.cascade;
        this.outbox = session.outbox;
        this.settlement = session.settlement;
        this.failures = session.failures;
        this.receipt = session.recorder.receipt;
    }

    /** Returns whether no announcement is under way on this thread. */
    boolean isAtRest() {
        return !cascade.inListeners;
    }

    /**
     * Ends a call into the library. If it is the outermost one, this delivers all that is due; otherwise a caller
     * further out will. Then it throws the failure, if there is one.
     */
    void announce(@Nullable Throwable failure) {
        if (cascade.inListeners || locker.hasWorld()) {
            session.reads.leaveGate();
        } else if (session.space.isOpen()) {
            session.reads.leaveGate();
            session.activity.pauseWork();
        } else {
            settle(failure);
            finish();
            return;
        }
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
    }

    /** Keeps the failure for the end of the outermost call, and delivers all that is due. */
    void settle(@Nullable Throwable failure) {
        if (failure != null) {
            failures.add(failure);
        }
        if (cascade.inListeners) {
            settlement.settle();
        } else {
            deliverAll();
        }
    }

    private void deliverAll() {
        cascade.inListeners = true;
        try {
            settlement.settle();
            for (Event event = outbox.poll(); event != null; event = outbox.poll()) {
                deliver(event);
            }
        } finally {
            cascade.inListeners = false;
            locker.leave();
            outbox.endRemovals();
        }
    }

    private void deliver(Event event) {
        Listener[] listeners = event.listeners;
        for (int i = 0; i < listeners.length; i++) {
            if (listeners[i].async) {
                locker.leave();
                event.releaseAsyncCall(i);
            } else {
                long raisedBefore = cascade.raised();
                session.calls.call(event, i);
                cascade.afterCall(listeners[i], raisedBefore);
                settlement.settle();
            }
        }
    }

    /** The thread holds nothing any more, so here it can wait and run what the executor would not. */
    private void finish() {
        cascade.finish(failures);
        if (receipt.isDue()) {
            receipt.settle(failures);
        }
        // Calls that run here are outermost themselves, and must not be given this call's failures.
        Throwable failure = failures.take();
        session.asyncCalls.catchUp(outbox.takeQueuedAsyncCalls());
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
    }

    /** Delivers the events that a container has held back, after those that an earlier run left pending. */
    public void releaseHeldEvents() {
        World world = session.world;
        session.turns.exclusively(() -> {
            List<HeldEvents.Held> held = world.heldEvents.release();
            outbox.addAll(world.owedCalls.claim(world.systems.listeners()), cascade);
            outbox.addressAll(world.owedCalls.claimHeld(), cascade);
            outbox.addressAll(held, cascade);
            world.owedCalls.warnOfTheRest();
        });
    }

    public boolean hasPending() {
        return !outbox.isEmpty() || settlement.isOwed() || !failures.isEmpty();
    }
}
