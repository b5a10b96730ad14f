package dev.eces.core;

import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one world knows of one component class: how many there are, and who listens. */
final class TypeState {
    private static final Listener[] NOBODY = {};
    private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), TypeState.class, "count", long.class);

    final ComponentType type;

    /** Written under the structure lock and read without it; -1 until the first one enters the world. */
    private long count = -1;

    // In calling order. Resolved when a system comes or goes, so that an event costs no search.
    private volatile Listener[] onNew = NOBODY;
    private volatile Listener[] onUpdated = NOBODY;
    private volatile Listener[] onDestroyed = NOBODY;
    private volatile @Nullable Listener solePlain;

    TypeState(ComponentType type) {
        this.type = type;
    }

    void count(int change) {
        COUNT.setOpaque(this, Math.max(0, count) + change);
    }

    long count() {
        return Math.max(0, (long) COUNT.getOpaque(this));
    }

    boolean wasEverInTheWorld() {
        return (long) COUNT.getOpaque(this) >= 0;
    }

    Listener[] listenersOf(ComponentStatus event) {
        if (event == ComponentStatus.Updated) {
            return onUpdated;
        }
        return event == ComponentStatus.New ? onNew : onDestroyed;
    }

    /** Returns the listener of updates if there is only one, and it is plain. */
    @Nullable
    Listener solePlainUpdateListener() {
        return solePlain;
    }

    void chooseListeners(List<Listener> all) {
        onNew = choose(all, ComponentStatus.New);
        onUpdated = choose(all, ComponentStatus.Updated);
        onDestroyed = choose(all, ComponentStatus.Destroyed);
        solePlain = onUpdated.length == 1 && onUpdated[0].plain ? onUpdated[0] : null;
    }

    private Listener[] choose(List<Listener> all, ComponentStatus event) {
        return all.stream().filter(listener -> listener.hears(type.type, event)).toArray(Listener[]::new);
    }
}
