package dev.eces.spring.internal.worlds;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the current thread does for a named world. With it, a request that would wait for its own thread is refused at
 * once rather than after the timeout.
 */
public record Errand(String world, Kind kind) {
    private static final ThreadLocal<@Nullable Errand> CURRENT = new ThreadLocal<>();

    /** What a world is running. */
    public enum Kind {
        CALL,
        TICK,
        ASYNC_LISTENER,
        /** Opening or closing. */
        LIFE_CYCLE
    }

    /** Returns null on a thread that is working for no world. */
    public static @Nullable Errand current() {
        return CURRENT.get();
    }

    static @Nullable Kind in(String world) {
        Errand errand = CURRENT.get();
        return errand != null && errand.world.equals(world) ? errand.kind : null;
    }

    /** Returns a task that runs as this errand. */
    public Runnable around(Runnable task) {
        return () -> get(() -> {
            task.run();
            return this;
        });
    }

    <T> T get(Supplier<T> work) {
        Errand outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }
}
