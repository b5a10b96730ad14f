package dev.eces.cluster;

import dev.eces.spring.internal.calls.Call;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants of a world.
 *
 * @param call null unless it is one
 * @param fromAWorld whether a world waits for it, and so perhaps a hand-over
 */
record Request(Kind kind, String world, @Nullable Call call, boolean fromAWorld) {

    /** The order is that of their tags on the wire. */
    enum Kind {
        /** Stands for any kind that only a newer version knows. */
        UNKNOWN,
        CALL,
        CREATE,
        DELETE
    }
}
