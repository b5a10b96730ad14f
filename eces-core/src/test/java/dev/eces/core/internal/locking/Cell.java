package dev.eces.core.internal.locking;

/** A value that only its lock protects. */
final class Cell extends Lockable {
    int value;

    /** Takes the write locks as a commit does. The caller ends with {@link #unlock}. */
    static void lockToWrite(Locker locker, Cell... cells) {
        locker.enterBriefly(true);
        do {
            locker.writes.begin(false, false);
            for (Cell cell : cells) {
                locker.writes.want(cell);
            }
        } while (!locker.writes.complete());
    }

    static void unlock(Locker locker, boolean written) {
        locker.writes.unlock(written);
        locker.reads.release();
        locker.leave();
    }

    int read(Locker locker) {
        locker.enterToRead();
        locker.reads.lock(this);
        return value;
    }
}
