package dev.eces.core.internal.locking;

import java.time.Duration;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** Two cells under the locks of one world. Every write takes several steps, so any gap in the exclusion shows. */
public class LockModel {
    private final WorldLocks locks = new WorldLocks(new TestPolicy(Duration.ofDays(1)));
    private final Cell left = new Cell();
    private final Cell right = new Cell();

    @Operation
    public int read() {
        return readInOrder(left, right);
    }

    @Operation
    public int readBackwards() {
        return readInOrder(right, left);
    }

    @Operation
    public int write() {
        return writeInOrder(left, right);
    }

    @Operation
    public int writeBackwards() {
        return writeInOrder(right, left);
    }

    @Operation
    public int copyLeft() {
        return copy(left, right);
    }

    @Operation
    public int copyRight() {
        return copy(right, left);
    }

    @Operation
    public int own() {
        Locker locker = newLocker();
        locker.ownWorld();
        int seen = increment();
        locker.releaseWorld();
        return seen;
    }

    @Validate
    public void validate() {
        if (!locks.isIdle() || !LockWord.isFree(left) || !LockWord.isFree(right)) {
            throw new IllegalStateException("A lock is still held or wanted");
        }
    }

    private int readInOrder(Cell first, Cell second) {
        Locker locker = newLocker();
        int seen = first.read(locker) * 100 + second.read(locker);
        Cell.unlock(locker, false);
        return seen;
    }

    private int writeInOrder(Cell first, Cell second) {
        Locker locker = newLocker();
        Cell.lockToWrite(locker, first, second);
        int seen = increment();
        Cell.unlock(locker, true);
        return seen;
    }

    /** Reads one cell and writes the other, as {@code atomically} does. */
    private int copy(Cell source, Cell target) {
        Locker locker = newLocker();
        int next = source.read(locker) + 1;
        locker.reads.unlockAll();
        Cell.lockToWrite(locker, target);
        if (!locker.reads.areUnchanged(locker.writes)) {
            Cell.unlock(locker, false);
            Cell.lockToWrite(locker, source, target);
            next = source.value + 1;
        }
        target.value = next;
        Cell.unlock(locker, true);
        return next;
    }

    private int increment() {
        return ++left.value * 100 + ++right.value;
    }

    private Locker newLocker() {
        return new Locker(locks, () -> {});
    }
}
