package dev.eces.core.internal.locking;

import dev.eces.core.internal.storage.IdentityList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The write locks of one thread, taken all at once or not at all. The thread must be seated. What needs locking can
 * change while it waits, so it names its locks anew for each attempt:
 *
 * <pre>
 * do {
 *     writes.begin(...);
 *     writes.want(a);
 *     writes.want(b);
 * } while (!writes.complete());
 * </pre>
 *
 * and it calls {@link #unlock} in the end, whatever happened.
 */
public final class WriteLocks {
    private static final int ATTEMPTS_BEFORE_QUEUEING = 8;
    private static final long ANY_OBSTACLE = LockWord.READERS | LockWord.WRITER | LockWord.WANTED;

    private final WorldLocks locks;
    private final Locker locker;
    /** The first {@code held} of these are locked. */
    private final IdentityList<Lockable> targets = new IdentityList<>();

    private int held;
    private long obstacles;
    private boolean pastReaders;
    private int attempts;
    private @Nullable Wait wait;
    private WaitRoom.@Nullable Place place;

    WriteLocks(WorldLocks locks, Locker locker) {
        this.locks = locks;
        this.locker = locker;
    }

    /** Takes one free lock without bookkeeping. Returns false if it is not free. */
    public static boolean tryLockAlone(Lockable target) {
        return LockWord.tryAdd(target, LockWord.WRITER, ANY_OBSTACLE);
    }

    public void unlockAlone(Lockable target) {
        unlock(target, true);
    }

    /**
     * Starts an attempt.
     *
     * @param structural whether the structure lock is needed too
     * @param pastReaders whether to wait for writers only
     */
    public void begin(boolean structural, boolean pastReaders) {
        this.pastReaders = pastReaders;
        if (pastReaders) {
            obstacles = LockWord.WRITER;
        } else {
            obstacles = place == null ? ANY_OBSTACLE : ANY_OBSTACLE & ~LockWord.WANTED;
        }
        if (structural) {
            locker.structure.lock(true);
        }
    }

    public void want(Lockable target) {
        if (held == targets.size() && LockWord.tryAdd(target, LockWord.WRITER, obstacles)) {
            held++;
            targets.add(target);
        } else if (!targets.contains(target)) {
            targets.add(target);
        }
    }

    /** Returns true if all is locked. Otherwise gives everything back, waits, and returns false. */
    public boolean complete() {
        if (held == targets.size()) {
            stopWaiting();
            return true;
        }
        Lockable blocker = targets.get(held);
        // Holding one lock while waiting for the next could deadlock with a reader, so give them all back first.
        giveBack(false);
        if (++attempts < ATTEMPTS_BEFORE_QUEUEING) {
            Thread.onSpinWait();
        } else {
            awaitTurn(blocker);
        }
        targets.clear();
        return false;
    }

    private void awaitTurn(Lockable blocker) {
        if (wait == null) {
            wait = new Wait(locks.policy.timeoutNanos());
        } else if (wait.isOver()) {
            throw locks.policy.timedOut(blocker, List.of());
        }
        if (place == null || !place.isFor(targets)) {
            leavePlace();
            place = locks.room.join(targets.toList(), pastReaders);
        }
        place.awaitTurn(wait);
    }

    /** Frees all locks. If they were written, readers that compare versions will see a change. */
    public void unlock(boolean written) {
        giveBack(written);
        targets.clear();
        stopWaiting();
    }

    boolean holds(Lockable target) {
        return targets.contains(target);
    }

    boolean isWaiting() {
        return place != null;
    }

    private void giveBack(boolean written) {
        for (int i = 0; i < held; i++) {
            unlock(targets.get(i), written);
        }
        held = 0;
        locker.structure.unlock();
    }

    private void unlock(Lockable target, boolean written) {
        if (LockWord.unlockWrite(target, written)) {
            locks.room.wake(target);
        }
    }

    private void stopWaiting() {
        attempts = 0;
        Wait ended = wait;
        if (ended != null) {
            wait = null;
            leavePlace();
            ended.finish(locks.policy, true);
        }
    }

    private void leavePlace() {
        if (place != null) {
            place.leave();
            place = null;
        }
    }
}
