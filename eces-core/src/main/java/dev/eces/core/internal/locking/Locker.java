package dev.eces.core.internal.locking;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one thread holds in one world: a seat or the whole world, the structure lock, read locks and write locks.
 * Confined to that thread while it lives.
 */
public final class Locker {
    public final ReadLocks reads;
    public final WriteLocks writes;
    public final Upgrades upgrades;
    public final StructureHold structure;

    final Thread thread = Thread.currentThread();

    /** The nanoseconds that the thread has waited for the world so far. */
    long waitedToOwn;

    private final WorldGate gate;
    private final Runnable onDeath;

    /** The seat it has, or had last. */
    private @Nullable Seat seat;

    private boolean seated;
    private boolean owner;
    private boolean guest;

    /** If the thread dies holding locks, another thread frees them and then runs {@code onDeath}. */
    public Locker(WorldLocks locks, Runnable onDeath) {
        this.gate = locks.gate;
        this.onDeath = onDeath;
        this.reads = new ReadLocks(locks.room);
        this.writes = new WriteLocks(locks, this);
        this.upgrades = new Upgrades(reads, locks.room);
        this.structure = new StructureHold(locks);
    }

    /** Returns whether the thread owns the world or works for its owner. It then needs no other lock. */
    public boolean hasWorld() {
        return owner || guest;
    }

    public boolean isGuest() {
        return guest;
    }

    /** A guest works for the owner, which must stay the owner meanwhile. */
    public void setGuest(boolean guest) {
        this.guest = guest;
    }

    /** The thread must hold no read lock. */
    public void ownWorld() {
        leave();
        gate.own(this);
        owner = true;
    }

    public long waitedToOwn() {
        return waitedToOwn;
    }

    public void releaseWorld() {
        owner = false;
        gate.release();
    }

    /** Takes a seat in order to hold read locks. A seat that is kept from a commit gives way to a claim first. */
    public void enterToRead() {
        if (seated && reads.isEmpty() && !gate.isOpen()) {
            leave();
        }
        enter(true, false);
    }

    /**
     * Takes a seat and an unlisted read lock, if the thread needs them and can have them at once. It must hold no lock.
     */
    public boolean tryReadUnlisted(Lockable target) {
        return !hasWorld() && gate.isOpen() && tryEnter() && reads.tryLockUnlisted(target);
    }

    /** Takes a seat for library code that ends soon. */
    public void enterBriefly(boolean toWrite) {
        enter(false, toWrite);
    }

    private void enter(boolean toRead, boolean toWrite) {
        if (!hasWorld() && !tryEnter()) {
            seat = gate.awaitSeat(this, toRead, toWrite);
            seated = true;
        }
    }

    /** Takes a seat if that needs no wait. */
    public boolean tryEnter() {
        if (seated) {
            return true;
        }
        Seat taken = seat;
        if (taken == null || !taken.tryTake(this)) {
            taken = gate.seats.takeAny(this);
            seat = taken;
        }
        seated = gate.isOpen();
        if (!seated) {
            gate.leave(taken);
        }
        return seated;
    }

    /** Gives up the seat, unless read locks need it. The thread must hold no write lock. */
    public void leave() {
        Seat taken = seat;
        if (seated && taken != null && reads.isEmpty()) {
            seated = false;
            gate.leave(taken);
        }
    }

    /** Shares the structure lock if that needs no wait. The thread must have a seat. */
    public boolean tryShareStructure() {
        return structure.tryShare(Objects.requireNonNull(seat));
    }

    /** For other threads: a hint that may be out of date. */
    boolean seemsHeldUpByReadLocks() {
        return reads.seemsToHoldAny() || writes.isWaiting();
    }

    /** A thread's end happens before {@code isAlive} says so, which makes its state safe to use here. */
    void releaseIfDead() {
        if (thread.isAlive()) {
            return;
        }
        synchronized (this) {
            if (seated) {
                reads.release();
                leave();
                onDeath.run();
            }
        }
    }
}
