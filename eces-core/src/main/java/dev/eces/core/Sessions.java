package dev.eces.core;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calling thread's session in one world.
 *
 * <p>A thread holds its session weakly, and strongly only while it has a space open. Otherwise every thread that ever
 * used a world would keep it, and its users' class loaders, alive. An idle session has no state, so losing it is
 * harmless. For the same reason the thread-local values are of JDK types only.
 */
final class Sessions {
    private static final int WEAK = 0;
    private static final int STRONG = 1;

    private static final ThreadLocal<List<WeakReference<Session>>> IN_ALL_WORLDS =
            ThreadLocal.withInitial(ArrayList::new);

    private final World world;

    @SuppressWarnings("ThreadLocalUsage") // One for each world is the point.
    private final ThreadLocal<@Nullable Object @Nullable []> handles = new ThreadLocal<>();

    Sessions(World world) {
        this.world = world;
    }

    Session current() {
        @Nullable Object[] handle = handles.get();
        if (handle != null && handle[WEAK] instanceof WeakReference<?> weak && weak.get() instanceof Session session) {
            return session;
        }
        return create();
    }

    private Session create() {
        @Nullable Object[] handle = new Object[2];
        Session session = new Session(world, handle);
        WeakReference<Session> weak = new WeakReference<>(session);
        handle[WEAK] = weak;
        handles.set(handle);
        IN_ALL_WORLDS.get().removeIf(known -> known.refersTo(null));
        IN_ALL_WORLDS.get().add(weak);
        return session;
    }

    static void pin(@Nullable Object[] handle, @Nullable Session session) {
        handle[STRONG] = session;
    }

    /** Returns the calling thread's sessions in all worlds. */
    static List<Session> ofThisThread() {
        return IN_ALL_WORLDS.get().stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .toList();
    }
}
