package dev.eces.core.internal.locking;

import dev.eces.core.internal.storage.IdentityList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The read locks of one thread, each taken once, with the version that each had then. The thread must be seated. */
public final class ReadLocks {
    private static final int SPINS = 32;
    private static final int INITIAL_CAPACITY = 4;

    private final WaitRoom room;

    // Also for Upgrades.
    final IdentityList<Lockable> targets = new IdentityList<>();
    long[] versions = new long[INITIAL_CAPACITY];
    boolean unlocked;

    /**
     * A lock that is held but not in the list. There is then no other, and the next call on this object must be
     * {@link #unlockUnlisted} or {@link #list}.
     */
    private @Nullable Lockable unlisted;

    ReadLocks(WaitRoom room) {
        this.room = room;
    }

    /** Returns whether there is neither a lock nor a version still to be compared. */
    public boolean isEmpty() {
        return targets.size() == 0;
    }

    /** Takes the lock, waiting if need be. Returns false if the thread had it already. */
    public boolean lock(Lockable target) {
        long word = target.word;
        // A lock without readers is not ours, which spares most reads the search.
        if ((word & LockWord.READERS) != 0 && targets.contains(target)) {
            return false;
        }
        if (!tryLock(target)) {
            awaitLock(target);
        }
        note(target);
        return true;
    }

    /** Returns whether the thread has the lock, now that it has taken it if that needed no wait. */
    public boolean lockIfFree(Lockable target) {
        if ((target.word & LockWord.READERS) != 0 && targets.contains(target)) {
            return true;
        }
        if (!tryLock(target)) {
            return false;
        }
        note(target);
        return true;
    }

    /**
     * Trades a lock from {@link WriteLocks#tryLockAlone} for an unlisted read lock, in one atomic step instead of two.
     */
    public void takeOverUnlisted(Lockable written) {
        unlisted = written;
        if (LockWord.downgrade(written, true)) {
            room.wake(written);
        }
    }

    boolean tryLockUnlisted(Lockable target) {
        if (!tryLock(target)) {
            return false;
        }
        unlisted = target;
        return true;
    }

    public void unlockUnlisted(Lockable target) {
        unlisted = null;
        unlock(target);
    }

    /** Makes the unlisted lock one like any other. */
    public void list() {
        note(Objects.requireNonNull(unlisted));
        unlisted = null;
    }

    private void note(Lockable target) {
        int index = targets.size();
        if (index == versions.length) {
            versions = Arrays.copyOf(versions, index * 2);
        }
        versions[index] = LockWord.version(target.word);
        targets.add(target);
    }

    private static boolean tryLock(Lockable target) {
        return LockWord.tryAdd(target, 1, LockWord.WRITER | LockWord.WANTED);
    }

    private void awaitLock(Lockable target) {
        for (int i = 0; i < SPINS; i++) {
            Thread.onSpinWait();
            if (tryLock(target)) {
                return;
            }
        }
        room.lockRead(target, targets);
    }

    /** Undoes the latest {@link #lock} that returned true. */
    public void undoLatest() {
        unlock(targets.removeLast());
    }

    /** Frees the locks but remembers their versions until {@link #release}. */
    public void unlockAll() {
        if (!unlocked && !isEmpty()) {
            unlocked = true;
            for (int i = 0; i < targets.size(); i++) {
                unlock(targets.get(i));
            }
        }
    }

    /** Frees the locks and forgets them. */
    public void release() {
        if (!isEmpty()) {
            forget();
        }
    }

    private void forget() {
        unlockAll();
        unlocked = false;
        targets.clear();
        if (versions.length > IdentityList.KEPT_CAPACITY) {
            versions = new long[INITIAL_CAPACITY];
        }
    }

    /**
     * Returns whether nothing that was read has been written since, or is being written by another thread. Asked while
     * the thread holds its write locks, a yes means that the reads and the writes can count as one instant.
     */
    public boolean areUnchanged(WriteLocks own) {
        for (int i = 0; i < targets.size(); i++) {
            long word = targets.get(i).word;
            if (LockWord.version(word) != versions[i]
                    || ((word & LockWord.WRITER) != 0 && !own.holds(targets.get(i)))) {
                return false;
            }
        }
        return true;
    }

    boolean seemsToHold(Lockable target) {
        return unlisted == target || (!unlocked && targets.seemsToContain(target));
    }

    boolean seemsToHoldAny() {
        return unlisted != null || !isEmpty();
    }

    void unlock(Lockable target) {
        if (LockWord.unlockRead(target)) {
            room.wake(target);
        }
    }
}
