package dev.eces.cluster;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * When a chain of calls began, by the wall clock of the node where it did. A call passes it on to those that it makes.
 * It only puts chains in an order, so a wrong clock does no harm beyond a slower hand-over.
 */
final class Origin {
    /** Of a request from a node that tells none. It is older than all others. */
    static final long UNKNOWN = 0;

    private static final ThreadLocal<@Nullable Long> CURRENT = new ThreadLocal<>();

    private Origin() {}

    /** Returns that of the call that this thread runs, or else the present. */
    static long current() {
        Long origin = CURRENT.get();
        return origin == null ? System.currentTimeMillis() : origin;
    }

    static <T> T during(long origin, Supplier<T> call) {
        CURRENT.set(origin);
        try {
            return call.get();
        } finally {
            CURRENT.remove();
        }
    }
}
