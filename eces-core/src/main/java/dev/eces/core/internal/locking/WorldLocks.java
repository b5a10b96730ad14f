package dev.eces.core.internal.locking;

import java.util.List;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The locks that all threads of one world share. Each thread uses them through a {@link Locker} of its own. */
public final class WorldLocks {
    final LockPolicy policy;
    final WorldGate gate;
    final WaitRoom room;
    final StructureLock structure;
    final Turn turn = new Turn();

    public WorldLocks(LockPolicy policy) {
        this.policy = policy;
        this.gate = new WorldGate(policy);
        this.room = new WaitRoom(policy, gate.seats);
        this.structure = new StructureLock(gate.seats);
    }

    /** Returns a value to compare before and after a read without locks. It is negative while the world is owned. */
    public long ownerStamp() {
        return gate.stamp();
    }

    /** Returns a value that tells one ownership from the next. It is negative while there is no owner. */
    public long ownersTurn() {
        return gate.ownersTurn();
    }

    /** Returns the threads that seem to keep a claimant out. */
    public List<Thread> holders() {
        return gate.holders();
    }

    /** Starts a read of the structure without a lock. It tells nothing of changes that only share the lock. */
    public long structureStamp() {
        return structure.exclusive.tryOptimisticRead();
    }

    public boolean isStructureUnchanged(long stamp) {
        return structure.exclusive.validate(stamp);
    }

    /**
     * Runs a read of the structure without a lock. Returns the fallback if a commit or a system may have overlapped it,
     * or if what it found is write-locked.
     *
     * <p>Such a read mostly waits for memory, and the processor overlaps the next one only if little lies between them.
     * So this asks nothing about the calling thread: whatever that holds itself also spoils a stamp.
     */
    public @Nullable Object readUnlocked(Function<Object, @Nullable Object> read, Object argument, Object fallback) {
        WorldGate world = gate;
        StampedLock exclusive = structure.exclusive;
        long owner = world.stamp();
        long stamp = exclusive.tryOptimisticRead();
        if (owner < 0 || stamp == 0) {
            return fallback;
        }
        Object found = read.apply(argument);
        if (found instanceof Lockable target && LockWord.isWriteLocked(target)) {
            return fallback;
        }
        return exclusive.validate(stamp) && world.stamp() == owner ? found : fallback;
    }

    /** Makes waiting writers ask the policy again. */
    public void wakeWriters() {
        room.wakeAllWriters();
        gate.wakeAll();
    }

    /** Returns whether no thread holds anything or waits for anything. */
    public boolean isIdle() {
        return gate.isOpen() && gate.seats.anyTaken() == null && !structure.exclusive.isWriteLocked() && room.isEmpty();
    }
}
