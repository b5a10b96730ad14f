package dev.eces.core.internal.locking;

import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * The lock on what holds what. A change that concerns nothing but its own entity can share it, by a mark on the
 * thread's seat. Such changes then write to no common memory, and so scale over cores.
 *
 * <p>Invariant: while one thread has the lock to itself, no other shares it. A sharer marks its seat and then reads the
 * flag; the holder clears the flag and then reads the seats. So at least one of them sees the other. Only a holder sets
 * the flag again, and only after as many changes that could have shared as there are seats to look at, which bounds the
 * cost of that look for each change.
 */
final class StructureLock {
    private static final int SPINS = 32;

    final StampedLock exclusive = new StampedLock();

    private final Seats seats;
    private volatile boolean shared;
    private volatile @Nullable Thread evictor;

    /** Guarded by the exclusive lock. */
    private int couldHaveShared;

    StructureLock(Seats seats) {
        this.seats = seats;
    }

    boolean tryShare(Seat seat) {
        if (!shared) {
            return false;
        }
        seat.beginSharing();
        if (shared) {
            return true;
        }
        unshare(seat);
        return false;
    }

    void unshare(Seat seat) {
        seat.endSharing();
        // Without a fence this can miss an evictor that is just arriving. It looks again after one slice.
        Thread waiting = evictor;
        if (waiting != null) {
            LockSupport.unpark(waiting);
        }
    }

    /** For the holder, as its last act. */
    void noteShareable() {
        if (++couldHaveShared >= seats.count()) {
            couldHaveShared = 0;
            shared = true;
        }
    }

    /**
     * For a thread that has just got the exclusive lock. If this returns false, sharers are still there and the thread
     * must call {@link #awaitSharers}. No sharer can come any more, so each seat needs to be seen free only once.
     */
    boolean tryEvictSharers(@Nullable Seat own) {
        if (!shared) {
            return true;
        }
        shared = false;
        int spins = 0;
        for (Seat seat : seats.all()) {
            while (seat.isSharing() && seat != own) {
                if (++spins > SPINS) {
                    return false;
                }
                Thread.onSpinWait();
            }
        }
        return true;
    }

    /** Returns false if sharers are still there when time is up. The thread must then unlock. */
    boolean awaitSharers(@Nullable Seat own, Wait wait) {
        evictor = Thread.currentThread();
        try {
            for (Seat seat : seats.all()) {
                while (seat.isSharing() && seat != own) {
                    if (wait.isOver()) {
                        // The next holder must look for them too.
                        shared = true;
                        return false;
                    }
                    wait.park();
                }
            }
            return true;
        } finally {
            evictor = null;
        }
    }
}
