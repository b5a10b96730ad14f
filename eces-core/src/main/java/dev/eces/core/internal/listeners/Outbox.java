package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.journal.Kept;
import dev.eces.core.internal.journal.OpenCall;
import dev.eces.core.internal.journal.Recorder;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.observe.Cause;
import dev.eces.core.internal.observe.Observation;
import dev.eces.core.internal.observe.Observers;
import dev.eces.core.internal.storage.Fifo;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The events that one thread has raised and not yet delivered, in commit order. */
public final class Outbox {
    private final Observation observation;
    private final Cause cause;
    private final HeldEvents held;
    private final AsyncListeners async;
    private final Recorder recorder;
    private final Fifo<Event> events = new Fifo<>();
    private final Fifo<Entity> removing = new Fifo<>();
    private boolean queuedAsyncCalls;

    public Outbox(Observation observation, Cause cause, HeldEvents held, AsyncListeners async, Recorder recorder) {
        this.recorder = recorder;
        this.observation = observation;
        this.cause = cause;
        this.held = held;
        this.async = async;
    }

    /** Called under the change's locks. */
    public void raise(ComponentStatus status, Entity entity, Component component, Audience audience) {
        report(status, audience);
        if (!held.isHolding() || !held.offer(new HeldEvents.Held(status, entity, component, audience, null, null))) {
            address(status, entity, component, audience, null);
        }
    }

    /** Raises the event of a kept component, whose calls go into the log with it. */
    public void raiseKept(ComponentStatus status, Entity entity, Component component, Audience audience, Kept kept) {
        report(status, audience);
        if (held.isHolding()) {
            OpenCall call = recorder.open(null, status, entity, component, kept);
            HeldEvents.Held event = new HeldEvents.Held(status, entity, component, audience, call, null);
            if (!held.offer(event)) {
                address(event);
            }
        } else {
            Listener[] listeners = audience.of(status);
            if (listeners.length > 0) {
                queueKept(
                        new Event(status, entity, component, listeners),
                        name -> recorder.open(name, status, entity, component, kept),
                        null);
            }
        }
    }

    /**
     * Raises an update for a caller that would call a sole plain listener itself, which needs no event. Returns that
     * listener, or null if the event is queued as any other.
     */
    public @Nullable Listener raiseOrHandOver(Entity entity, Component component, Audience audience) {
        Listener sole = audience.solePlainUpdateListener();
        if (sole == null || held.isHolding()) {
            raise(ComponentStatus.Updated, entity, component, audience);
            return null;
        }
        report(ComponentStatus.Updated, audience);
        return sole;
    }

    private void report(ComponentStatus status, Audience audience) {
        Observers observers = observation.observers();
        if (observers != null) {
            cause.reportChange(observers, audience.type, status);
        }
    }

    private void address(
            ComponentStatus status,
            Entity entity,
            Component component,
            Audience audience,
            @Nullable Map<String, String> earlierMdc) {
        Listener[] listeners = audience.of(status);
        if (listeners.length > 0) {
            queue(new Event(status, entity, component, listeners), earlierMdc);
        }
    }

    private void address(HeldEvents.Held event) {
        OpenCall call = event.call();
        if (call == null) {
            address(event.status(), event.entity(), event.component(), event.audience(), event.mdc());
            return;
        }
        queueKept(
                new Event(
                        event.status(),
                        event.entity(),
                        event.component(),
                        event.audience().of(event.status())),
                name -> recorder.address(call, name),
                event.mdc());
        recorder.addressed(call);
    }

    private void queueKept(Event event, Function<String, OpenCall> opener, @Nullable Map<String, String> earlierMdc) {
        OpenCall[] calls = new OpenCall[event.listeners.length];
        Arrays.setAll(calls, i -> opener.apply(event.listeners[i].name));
        event.openCalls = calls;
        queue(event, earlierMdc);
    }

    /** Async calls get in line here, because only the change's locks order them across threads. */
    private void queue(Event event, @Nullable Map<String, String> earlierMdc) {
        Listener[] listeners = event.listeners;
        for (int i = 0; i < listeners.length; i++) {
            if (listeners[i].async) {
                async.reserve(event, i, earlierMdc);
                queuedAsyncCalls = true;
            }
        }
        events.add(event);
    }

    /** Queues events whose async calls are in line already. */
    public void addAll(List<Event> owed, Cascade cascade) {
        cascade.admit(owed.size());
        owed.forEach(events::add);
    }

    /** The thread must have the world, so that no later event can overtake these. */
    public void addressAll(List<HeldEvents.Held> released, Cascade cascade) {
        for (HeldEvents.Held event : released) {
            cascade.admit(1);
            address(event);
        }
    }

    public @Nullable Event poll() {
        return events.poll();
    }

    public boolean isEmpty() {
        return events.isEmpty();
    }

    /** Marks an entity as being removed, until {@link #endRemovals}. */
    public void markRemoving(Entity entity) {
        Entities.setRemoving(entity, true);
        removing.add(entity);
    }

    public void endRemovals() {
        for (Entity entity = removing.poll(); entity != null; entity = removing.poll()) {
            Entities.setRemoving(entity, false);
        }
    }

    /** Returns whether async calls have been queued since the last asking. */
    public boolean takeQueuedAsyncCalls() {
        boolean queued = queuedAsyncCalls;
        queuedAsyncCalls = false;
        return queued;
    }
}
