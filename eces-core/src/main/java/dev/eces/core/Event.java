package dev.eces.core;

import dev.eces.core.internal.dispatch.Lanes;
import org.jspecify.annotations.Nullable;

/** Something that happened to a component, with the listeners that are to hear of it. */
final class Event {
    final ComponentStatus status;
    /** The entity at the time: by the call, the component may be on another. */
    final Entity entity;

    final Component component;
    final Listener[] listeners;
    /** Beside each async listener, its call's place in line. Null if none is async. */
    Lanes.@Nullable Call @Nullable [] asyncCalls;

    Event(ComponentStatus status, Entity entity, Component component, Listener[] listeners) {
        this.status = status;
        this.entity = entity;
        this.component = component;
        this.listeners = listeners;
    }

    void releaseAsyncCall(int listener) {
        Lanes.Call call = asyncCalls == null ? null : asyncCalls[listener];
        if (call != null) {
            call.release();
        }
    }
}
