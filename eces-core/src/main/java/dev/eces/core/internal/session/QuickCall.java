package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.locking.ReadLocks;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.observe.Observation;
import dev.eces.core.internal.observe.Observers;
import dev.eces.core.spi.ListenerTracer.Span;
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
    private final ListenerCalls calls;
    private final Observation observation;

    // The call whose space is put off.
    private @Nullable Listener listener;
    private long startedAt;

    QuickCall(Session session) {
        this.session = session;
        this.observation = session.world.observation;
        this.reads = session.locker.reads;
        this.calls = session.calls;
    }

    /**
     * Makes the call and frees the unlisted read lock that the thread has on the component. Never throws. Returns
     * whether the space was opened, without which nothing is left to announce.
     *
     * @param entity null if the component is still on the entity that the event is about
     * @param start when the call began, if there are observers
     */
    boolean run(
            Listener called,
            ComponentStatus event,
            @Nullable Entity entity,
            Component component,
            @Nullable Observers observers,
            long start) {
        Span span = observation.beginSpan(called, event, component);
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
            entity = entity == null ? Components.entityOf(component) : entity;
            failure = endSpace(failure);
        } else {
            session.spaceIsPutOff = false;
            listener = null;
            reads.unlockUnlisted(component);
        }
        if (heard) {
            calls.end(called, event, entity, component, failure, observers, start);
        }
        if (span != null) {
            span.end(heard, failure);
        }
        return opened;
    }

    void openSpace() {
        session.spaceIsPutOff = false;
        session.cause.listener = listener;
        listener = null;
        session.space.open();
        session.space.timer().backdate(startedAt);
        reads.list();
    }

    private @Nullable Throwable endSpace(@Nullable Throwable thrown) {
        if (session.spaceIsPutOff) {
            openSpace();
        }
        Throwable failure = session.space.endAfter(thrown);
        session.space.timer().backdate(0);
        session.cause.listener = null;
        return failure;
    }
}
