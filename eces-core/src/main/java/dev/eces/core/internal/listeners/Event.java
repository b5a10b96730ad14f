package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.Lanes;
import dev.eces.core.internal.journal.OpenCall;
import org.jspecify.annotations.Nullable;

/** Something that happened to a component, with the listeners that are to hear of it. */
public final class Event {
    public final ComponentStatus status;
    /** The entity at the time: by the call, the component may be on another. */
    public final Entity entity;

    public final Component component;
    public final Listener[] listeners;
    /** Beside each async listener, its call's place in line. Null if none is async. */
    public Lanes.@Nullable Call @Nullable [] asyncCalls;

    /** Beside each listener, its call in the log. Null unless the component is kept. */
    public OpenCall @Nullable [] openCalls;

    Event(ComponentStatus status, Entity entity, Component component, Listener[] listeners) {
        this.status = status;
        this.entity = entity;
        this.component = component;
        this.listeners = listeners;
    }

    public void releaseAsyncCall(int listener) {
        Lanes.Call call = asyncCalls == null ? null : asyncCalls[listener];
        if (call != null) {
            call.release();
        }
    }
}
