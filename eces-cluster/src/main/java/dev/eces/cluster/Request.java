package dev.eces.cluster;

import dev.eces.spring.internal.calls.Call;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants of a world.
 *
 * @param call null unless it is one
 * @param fromAWorld whether a world waits for it, and so perhaps a hand-over
 * @param origin the {@link Origin} of its chain
 */
record Request(Kind kind, String world, @Nullable Call call, boolean fromAWorld, long origin) {

    enum Kind {
        /** Stands for any kind that only a newer version knows. */
        UNKNOWN('?'),
        CALL('C'),
        CREATE('N'),
        DELETE('D');

        /** Names it on the wire. */
        final char tag;

        Kind(char tag) {
            this.tag = tag;
        }

        static Kind of(char tag) {
            for (Kind kind : values()) {
                if (kind.tag == tag) {
                    return kind;
                }
            }
            return UNKNOWN;
        }
    }
}
