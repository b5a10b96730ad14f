package dev.eces.core.internal.locking;

/**
 * Turns one thread's read locks into write locks where they are. A small transaction that writes what it has read then
 * needs one atomic step for each instead of two, and no list of write locks.
 *
 * <p>Invariant: nothing here waits. If another thread holds or wants one of the locks, the thread has its read locks
 * as before, and goes the way of {@link WriteLocks}.
 */
public final class Upgrades {
    /** Each upgrade searches the read locks. */
    private static final int MOST_READS = 16;

    private final ReadLocks reads;
    private final WaitRoom room;

    /** A bit for each of the read locks, set if it is a write lock now. */
    private int upgraded;

    Upgrades(ReadLocks reads, WaitRoom room) {
        this.reads = reads;
        this.room = room;
    }

    /** Returns false, having undone the earlier upgrades, unless the thread is the only reader of an unchanged target. */
    public boolean tryAdd(Lockable target) {
        int count = reads.targets.size();
        for (int i = 0; i < count && count <= MOST_READS; i++) {
            if (reads.targets.get(i) == target && (isUpgraded(i) || LockWord.tryUpgrade(target, reads.versions[i]))) {
                upgraded |= 1 << i;
                return true;
            }
        }
        return undo();
    }

    /**
     * Frees the other read locks, and returns true if all that was read still holds. Otherwise it undoes the upgrades:
     * a direct change passes read locks.
     */
    public boolean complete() {
        int count = reads.targets.size();
        if (upgraded != (1 << count) - 1) {
            for (int i = 0; i < count; i++) {
                if (!isUpgraded(i) && !LockWord.isUnwritten(reads.targets.get(i), reads.versions[i])) {
                    return undo();
                }
            }
            for (int i = 0; i < count; i++) {
                if (!isUpgraded(i)) {
                    reads.unlock(reads.targets.get(i));
                }
            }
        }
        reads.unlocked = true;
        return true;
    }

    /** Frees the write locks, after a {@link #complete} that returned true. */
    public void unlock(boolean written) {
        for (int left = upgraded; left != 0; left &= left - 1) {
            Lockable target = reads.targets.get(Integer.numberOfTrailingZeros(left));
            if (LockWord.unlockWrite(target, written)) {
                room.wake(target);
            }
        }
        upgraded = 0;
    }

    private boolean undo() {
        for (; upgraded != 0; upgraded &= upgraded - 1) {
            Lockable target = reads.targets.get(Integer.numberOfTrailingZeros(upgraded));
            if (LockWord.downgrade(target, false)) {
                room.wake(target);
            }
        }
        return false;
    }

    private boolean isUpgraded(int index) {
        return (upgraded & (1 << index)) != 0;
    }
}
