package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.LogContext;
import dev.eces.core.internal.journal.OpenCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Events kept back while a container starts. Who hears them is decided at their release, so no system misses one. */
public final class HeldEvents {
    /** The call is the log's note of the event, if the component is kept. The MDC is the commit's, once it is held. */
    public record Held(
            ComponentStatus status,
            Entity entity,
            Component component,
            Audience audience,
            @Nullable OpenCall call,
            @Nullable Map<String, String> mdc) {
        OpenCall openCall() {
            return Objects.requireNonNull(call);
        }
    }

    private boolean dropping;

    /** Shared by the events that have an equal one, which at start-up may be millions. */
    private Map<String, String> latestMdc = Map.of();

    /** Null while events pass. Changed under this object's monitor. */
    private volatile @Nullable List<Held> held;

    /** Returns a holder that takes every event, and keeps none. */
    public static HeldEvents dropping() {
        HeldEvents events = new HeldEvents();
        events.dropping = true;
        events.hold();
        return events;
    }

    public synchronized void hold() {
        if (held == null) {
            held = new ArrayList<>();
        }
    }

    public boolean isHolding() {
        return held != null;
    }

    /** Returns false if events pass. */
    public synchronized boolean offer(Held event) {
        List<Held> list = held;
        if (list != null && !dropping) {
            Map<String, String> mdc = LogContext.ofThisThread();
            if (!mdc.equals(latestMdc)) {
                latestMdc = mdc;
            }
            list.add(new Held(event.status, event.entity, event.component, event.audience, event.call, latestMdc));
        }
        return list != null;
    }

    public synchronized List<Held> release() {
        List<Held> list = held;
        held = null;
        latestMdc = Map.of();
        return list == null ? List.of() : list;
    }
}
