package dev.eces.core.internal.apply;

import dev.eces.core.internal.listeners.Audience;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** What one world knows of one component class: how many there are, and who listens. */
public final class TypeState {
    private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), TypeState.class, "count", long.class);

    public final ComponentType type;
    final Audience audience;

    /** Written under the structure lock and read without it; -1 until the first one enters the world. */
    private long count = -1;

    TypeState(ComponentType type, Audience audience) {
        this.type = type;
        this.audience = audience;
    }

    void count(int change) {
        COUNT.setOpaque(this, Math.max(0, count) + change);
    }

    public long count() {
        return Math.max(0, (long) COUNT.getOpaque(this));
    }

    public boolean wasEverInTheWorld() {
        return (long) COUNT.getOpaque(this) >= 0;
    }
}
