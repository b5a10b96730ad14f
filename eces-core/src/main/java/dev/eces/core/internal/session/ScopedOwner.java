package dev.eces.core.internal.session;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The controller that a container has chosen for the systems that one thread is constructing. */
public final class ScopedOwner {
    private static final ThreadLocal<@Nullable WorldOwner> SCOPED = new ThreadLocal<>();

    private ScopedOwner() {}

    public static @Nullable WorldOwner current() {
        return SCOPED.get();
    }

    /** Returns the action that ends the scope, once. */
    public static Runnable enter(WorldOwner owner) {
        WorldOwner outer = SCOPED.get();
        SCOPED.set(owner);
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> {
            if (open.getAndSet(false)) {
                SCOPED.set(outer);
            }
        };
    }
}
