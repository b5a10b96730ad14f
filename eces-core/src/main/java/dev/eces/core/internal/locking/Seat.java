package dev.eces.core.internal.locking;

import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One thread's mark that it is inside the gate. Threads return to the seat they had, and the mark has a cache line of
 * its own, so entering writes to no memory that another thread uses.
 */
final class Seat {
    private static final VarHandle TAKEN = Handles.field(MethodHandles.lookup(), Seat.class, "taken", long.class);
    private static final VarHandle SHARING = Handles.field(MethodHandles.lookup(), Seat.class, "sharing", long.class);

    // Fields of one size keep their order. Two lines on each side, because processors fetch lines in pairs.
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14;
    private volatile long taken;
    private volatile long sharing;
    long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14;

    /** The latest occupant. It stays after leaving, which saves a store on each visit. */
    volatile @Nullable Locker occupant;

    boolean tryTake(Locker locker) {
        if (!TAKEN.compareAndSet(this, 0L, 1L)) {
            return false;
        }
        if (occupant != locker) {
            occupant = locker;
        }
        return true;
    }

    /** Takes a free seat for good, so that a thread which remembers it cannot sit where no claimant looks. */
    boolean tryRetire() {
        return TAKEN.compareAndSet(this, 0L, 1L);
    }

    void free() {
        TAKEN.setRelease(this, 0L);
    }

    boolean isTaken() {
        return taken != 0;
    }

    /** See {@link StructureLock}. */
    void beginSharing() {
        sharing = 1;
    }

    void endSharing() {
        SHARING.setRelease(this, 0L);
    }

    boolean isSharing() {
        return sharing != 0;
    }
}
