package dev.eces.core;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events kept back while a container starts. Who hears them is decided at their release, so no system misses one. */
final class HeldEvents {
    record Held(ComponentStatus status, Entity entity, Component component, TypeState state) {}

    /** Null while events pass. Changed under this object's monitor. */
    private volatile @Nullable List<Held> held;

    synchronized void hold() {
        if (held == null) {
            held = new ArrayList<>();
        }
    }

    boolean isHolding() {
        return held != null;
    }

    /** Returns false if events pass. */
    synchronized boolean offer(Held event) {
        List<Held> list = held;
        return list != null && list.add(event);
    }

    synchronized List<Held> release() {
        List<Held> list = held;
        held = null;
        return list == null ? List.of() : list;
    }
}
