package dev.eces.core.internal.observe;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.ListenerInfo;
import org.jspecify.annotations.Nullable;

/** Whose code one thread is running, so that observers learn who made a change. */
public final class Cause {
    /** The class of the system or entity listener that runs now. */
    public @Nullable Class<?> system;

    /** The listener that runs now. */
    public @Nullable ListenerInfo listener;

    public void reportChange(Observers observers, Class<? extends Component> type, ComponentStatus status) {
        ListenerInfo running = listener;
        observers.componentChanged(type, status, running == null ? system : running.systemType(), running);
    }
}
