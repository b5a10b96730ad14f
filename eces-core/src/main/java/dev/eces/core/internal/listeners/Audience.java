package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The listeners that hear one component class. Resolved when a system comes or goes, so an event costs no search. */
public final class Audience {
    private static final Listener[] NOBODY = {};

    final Class<? extends Component> type;

    // In calling order.
    private volatile Listener[] onNew = NOBODY;
    private volatile Listener[] onUpdated = NOBODY;
    private volatile Listener[] onDestroyed = NOBODY;
    private volatile @Nullable Listener solePlain;

    Audience(Class<? extends Component> type) {
        this.type = type;
    }

    public Listener[] of(ComponentStatus event) {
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

    void choose(List<Listener> all) {
        onNew = choose(all, ComponentStatus.New);
        onUpdated = choose(all, ComponentStatus.Updated);
        onDestroyed = choose(all, ComponentStatus.Destroyed);
        solePlain = onUpdated.length == 1 && onUpdated[0].plain ? onUpdated[0] : null;
    }

    private Listener[] choose(List<Listener> all, ComponentStatus event) {
        return all.stream().filter(listener -> listener.hears(type, event)).toArray(Listener[]::new);
    }
}
