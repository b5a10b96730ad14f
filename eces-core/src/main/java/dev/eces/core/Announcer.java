package dev.eces.core;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.storage.Fifo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells listeners what one thread changed, once that thread is out of its space, system or listener. What listeners
 * change joins the end of the same queue, so events are heard in commit order and a chain uses no stack.
 */
final class Announcer {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

    private final Session session;
    private final World world;
    private final Locker locker;
    private final Cascade cascade;
    private final Fifo<Event> events = new Fifo<>();
    private final Fifo<Entity> removing = new Fifo<>();
    private final Failures failures = new Failures();

    /** Whether a change of this thread's has left entity listeners to be called. */
    private boolean owesEntityListeners;

    private boolean queuedAsyncCalls;

    Announcer(Session session) {
        this.session = session;
        this.world = session.world;
        this.locker = session.locker;
        this.cascade = session.cascade;
    }

    /** Returns whether no announcement is under way on this thread. */
    boolean isAtRest() {
        return !cascade.inListeners;
    }

    boolean isRunningListeners() {
        return cascade.inListeners || session.calls.isInAsyncCall();
    }

    /** Called under the change's locks. Returns null if there is nothing to deliver now. */
    @Nullable
    Event eventFor(ComponentStatus status, Entity entity, Component component, TypeState state) {
        Observers observers = world.observers;
        if (observers != null) {
            session.calls.reportChange(observers, state.type.type, status);
        }
        if (world.heldEvents.isHolding()
                && world.heldEvents.offer(new HeldEvents.Held(status, entity, component, state))) {
            return null;
        }
        return address(status, entity, component, state);
    }

    /** Async calls get in line here, because only the change's locks order them across threads. */
    private @Nullable Event address(ComponentStatus status, Entity entity, Component component, TypeState state) {
        Listener[] listeners = state.listenersOf(status);
        if (listeners.length == 0) {
            return null;
        }
        Event event = new Event(status, entity, component, listeners);
        for (int i = 0; i < listeners.length; i++) {
            if (listeners[i].async) {
                world.async.reserve(event, i);
                queuedAsyncCalls = true;
            }
        }
        return event;
    }

    void enqueue(@Nullable Event event) {
        if (event != null) {
            events.add(event);
        }
    }

    /** The thread must have the world, so that no later event can overtake these. */
    void enqueueHeldEvents() {
        for (HeldEvents.Held held : world.heldEvents.release()) {
            cascade.admit(1);
            enqueue(address(held.status(), held.entity(), held.component(), held.state()));
        }
    }

    void markRemoving(Entity entity) {
        entity.removing = true;
        removing.add(entity);
    }

    /** Called after a structural change, before its locks are given up. */
    void noteEntityListeners() {
        owesEntityListeners |= world.store.watches.takeNews();
    }

    void announce(@Nullable Throwable failure) {
        announce(null, failure);
    }

    /**
     * Ends a call into the library. If it is the outermost one, this delivers all that is due; otherwise a caller
     * further out will. Then it throws the failure, if there is one.
     */
    void announce(@Nullable Event event, @Nullable Throwable failure) {
        if (cascade.inListeners || session.space.isOpen() || locker.hasWorld()) {
            enqueue(event);
            session.leaveGate();
            if (failure != null) {
                throw Failures.rethrow(failure);
            }
            return;
        }
        if (failure != null) {
            failures.add(failure);
        }
        deliverAll(event);
        finish();
    }

    /** For a thread that has the world: keeps the failure for {@link #announce}, and delivers all that is due. */
    void settle(@Nullable Throwable failure) {
        if (failure != null) {
            failures.add(failure);
        }
        if (cascade.inListeners) {
            settleEntities();
        } else {
            deliverAll(null);
        }
    }

    private void deliverAll(@Nullable Event first) {
        cascade.inListeners = true;
        try {
            settleEntities();
            if (first != null) {
                deliver(first);
            }
            for (Event event = events.poll(); event != null; event = events.poll()) {
                deliver(event);
            }
        } finally {
            cascade.inListeners = false;
            locker.leave();
            for (Entity entity = removing.poll(); entity != null; entity = removing.poll()) {
                entity.removing = false;
            }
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
                session.calls.call(listeners[i], event);
                cascade.afterCall(listeners[i], raisedBefore);
                settleEntities();
            }
        }
    }

    private void settleEntities() {
        if (locker.hasWorld()) {
            callEntityListenersAndApplySchedule();
        } else if (owesEntityListeners && tryOwnWorld()) {
            try {
                callEntityListenersAndApplySchedule();
            } finally {
                locker.releaseWorld();
            }
        }
    }

    /** The change is committed, so a timeout here must not look like its failure. */
    private boolean tryOwnWorld() {
        owesEntityListeners = false;
        try {
            locker.ownWorld();
            return true;
        } catch (MapperException | ControllerException e) {
            LOG.warn("Entity listeners are put off until a thread next has the world. {}", e.getMessage());
            return false;
        }
    }

    private void callEntityListenersAndApplySchedule() {
        Watches watches = world.store.watches;
        do {
            while (watches.hasPending()) {
                watches.nextCalls().forEach(this::callEntityListener);
            }
        } while (world.schedule.applySome(session, failures));
        watches.mergeSuperseded();
        owesEntityListeners = false;
    }

    private void callEntityListener(Watches.Call call) {
        long raisedBefore = cascade.raised();
        Throwable failure = session.turns.runFrozen(call, call.subscription().listenerType());
        cascade.afterCall(call.subscription(), raisedBefore);
        if (failure != null && !(failure instanceof Cascade.Refusal)) {
            failures.add(failure);
        }
    }

    /** The thread holds nothing any more, so here it can wait and run what the executor would not. */
    private void finish() {
        cascade.finish(failures);
        if (queuedAsyncCalls || session.calls.hasPostponedLanes()) {
            queuedAsyncCalls = false;
            finishAsyncCalls();
        }
        failures.throwIfAny();
    }

    private void finishAsyncCalls() {
        // Calls that run here are outermost themselves, and must not be given this call's failures.
        Throwable failure = failures.take();
        if (!session.calls.isInAsyncCall()) {
            session.calls.runPostponedLanes();
            world.async.awaitRoom();
        }
        if (failure != null) {
            failures.add(failure);
        }
    }

    boolean hasPending() {
        return !events.isEmpty() || owesEntityListeners || !failures.isEmpty();
    }
}
