package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events kept back while a container starts. Who hears them is decided at their release, so no system misses one. */
public final class HeldEvents {
    public record Held(ComponentStatus status, Entity entity, Component component, Audience audience) {}

    /** Null while events pass. Changed under this object's monitor. */
    private volatile @Nullable List<Held> held;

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
        return list != null && list.add(event);
    }

    public synchronized List<Held> release() {
        List<Held> list = held;
        held = null;
        return list == null ? List.of() : list;
    }
}
