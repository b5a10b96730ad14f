package dev.eces.spring.internal.worlds;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the current thread does for a named world. With it, a request that would wait for its own thread is refused at
 * once rather than after the timeout.
 */
public record Errand(String world, Kind kind) {
    /** No thread-local, since a shutdown has to see what other threads do. */
    private static final Map<Thread, Errand> RUNNING = new ConcurrentHashMap<>();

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
        return RUNNING.get(Thread.currentThread());
    }

    static @Nullable Kind in(String world) {
        Errand errand = current();
        return errand != null && errand.world.equals(world) ? errand.kind : null;
    }

    static boolean hasNone(Thread thread) {
        return !RUNNING.containsKey(thread);
    }

    static List<Thread> threadsIn(String world) {
        return RUNNING.entrySet().stream()
                .filter(running -> running.getValue().world.equals(world))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns a task that runs as this errand. */
    public Runnable around(Runnable task) {
        return () -> get(() -> {
            task.run();
            return this;
        });
    }

    <T> T get(Supplier<T> work) {
        Thread thread = Thread.currentThread();
        Errand outer = RUNNING.put(thread, this);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                RUNNING.remove(thread);
            } else {
                RUNNING.put(thread, outer);
            }
        }
    }
}
