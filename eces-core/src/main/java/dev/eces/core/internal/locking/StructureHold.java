package dev.eces.core.internal.locking;

import java.util.Objects;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * One thread's hold on the {@link StructureLock}. The thread must have a seat or the world.
 *
 * <p>The lock is held for nanoseconds, and parking costs microseconds. So a thread that finds it taken pauses first,
 * the longer the more often that has happened of late. The holder then makes many changes in a row, with the views in
 * its cache. All pauses of one attempt add up to a few microseconds; after them the thread parks.
 */
public final class StructureHold {
    private static final int SHORTEST_PAUSE = 4;
    private static final int LONGEST_PAUSE = 256;

    private final WorldLocks locks;
    private final StructureLock lock;
    private final StampedLock exclusive;
    private long stamp;
    private @Nullable Seat sharingOn;
    private int pause = SHORTEST_PAUSE;

    StructureHold(WorldLocks locks) {
        this.locks = locks;
        this.lock = locks.structure;
        this.exclusive = lock.exclusive;
    }

    public boolean isExclusive() {
        return stamp != 0;
    }

    public void lock(boolean toWrite) {
        stamp = exclusive.tryWriteLock();
        if (stamp == 0) {
            tryBetweenPauses();
        } else if (pause > SHORTEST_PAUSE) {
            pause--;
        }
        if (stamp == 0 || !lock.tryEvictSharers(sharingOn)) {
            await(toWrite);
        }
    }

    private void tryBetweenPauses() {
        for (int paused = 0; stamp == 0 && paused < LONGEST_PAUSE; ) {
            Wait.spin(pause);
            paused += pause;
            pause = Math.min(LONGEST_PAUSE, 2 * pause);
            stamp = exclusive.tryWriteLock();
        }
    }

    /** The wait for the holder and the wait for the sharers have one timeout between them. */
    private void await(boolean toWrite) {
        Wait wait = new Wait(locks.policy.timeoutNanos());
        boolean alone = stamp == 0 && awaitHolder(wait) && lock.tryEvictSharers(sharingOn);
        if (!alone && stamp != 0 && !lock.awaitSharers(sharingOn, wait)) {
            unlock();
        }
        wait.finish(locks.policy, toWrite);
        if (stamp == 0) {
            throw locks.gate.timedOut();
        }
    }

    private boolean awaitHolder(Wait wait) {
        return wait.attempt((time, unit) -> {
            stamp = exclusive.tryWriteLock(time, unit);
            return stamp != 0;
        });
    }

    /** Does nothing unless the thread has the lock to itself. */
    public void unlock() {
        long held = stamp;
        if (held != 0) {
            stamp = 0;
            exclusive.unlockWrite(held);
        }
    }

    /** Unlocks after a change that could have shared the lock. */
    public void unlockShareable() {
        lock.noteShareable();
        unlock();
    }

    boolean tryShare(Seat seat) {
        if (!lock.tryShare(seat)) {
            return false;
        }
        sharingOn = seat;
        return true;
    }

    public void unshare() {
        lock.unshare(Objects.requireNonNull(sharingOn));
        sharingOn = null;
    }
}
