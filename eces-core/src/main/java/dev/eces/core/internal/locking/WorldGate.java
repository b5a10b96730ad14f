package dev.eces.core.internal.locking;

import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Hands the world back and forth between many seated threads and one owner.
 *
 * <p>A thread takes its seat and then reads the state; a claimant writes the state and then reads the seats. So at
 * least one of them sees the other. All who wait at the gate when an owner leaves are seated before the next owner.
 */
final class WorldGate {
    private static final long CLAIMED = 1;
    private static final long OWNED = 2;
    private static final long TURN = 4;

    final Seats seats = new Seats();

    private final LockPolicy policy;
    /** Held from the claim to the end of the ownership. Fair, so that claimants take turns. */
    private final ReentrantLock claim = new ReentrantLock(true);

    private final ReentrantLock mutex = new ReentrantLock();
    private final Condition opened = mutex.newCondition();

    /** The two flags and a count of ended turns. Written under the mutex. */
    private volatile long state;

    private volatile @Nullable Thread claimant;
    private volatile @Nullable Seat awaited;

    // Guarded by the mutex.
    private long claimedAt;
    private int waiting;
    private int entitled;
    /** A reader holds the claimant up anyway, so visitors that take no read lock may as well pass. */
    private boolean ajar;

    WorldGate(LockPolicy policy) {
        this.policy = policy;
    }

    boolean isOpen() {
        return (state & (CLAIMED | OWNED)) == 0;
    }

    /** Returns a value that changes with every owner, or a negative one while there is an owner. */
    long stamp() {
        long current = state;
        return (current & OWNED) == 0 ? current & -TURN : -1;
    }

    /** Returns a value that changes with every owner, or a negative one while there is none. */
    long ownersTurn() {
        long current = state;
        return (current & OWNED) != 0 ? current / TURN : -1;
    }

    /** Returns the owner, or else the threads that have a seat. */
    List<Thread> holders() {
        Thread owner = claimant;
        if (owner != null && (state & OWNED) != 0) {
            return List.of(owner);
        }
        return seats.occupants().stream().map(occupant -> occupant.thread).toList();
    }

    void leave(Seat seat) {
        seat.free();
        // Without a fence this can miss a claimant that is just arriving. It looks again after one slice.
        if (awaited == seat) {
            LockSupport.unpark(claimant);
        }
    }

    /** Waits until the thread may sit down, and returns its seat. */
    Seat awaitSeat(Locker locker, boolean toRead, boolean toWrite) {
        Wait wait = new Wait(policy.timeoutNanos());
        mutex.lock();
        long turn = state & -TURN;
        waiting++;
        try {
            while (!admits(turn, toRead, wait)) {
                if (toWrite) {
                    policy.checkWritable();
                }
                if (wait.isOver()) {
                    throw timedOut();
                }
                wait.pause(opened::await);
            }
            return seats.takeAny(locker);
        } finally {
            waiting--;
            if ((state & -TURN) != turn && --entitled == 0) {
                LockSupport.unpark(claimant);
            }
            mutex.unlock();
            wait.finish(policy, toWrite);
        }
    }

    private boolean admits(long turn, boolean toRead, Wait wait) {
        if ((state & OWNED) != 0) {
            return false;
        }
        return isOpen() || (state & -TURN) != turn || (ajar && !toRead) || wait.hasOutlasted(claimedAt);
    }

    /** Waits until the calling thread, which has no seat, has the world to itself. */
    void own(Locker locker) {
        boolean claimed = !claim.hasQueuedThreads() && claim.tryLock();
        if (claimed && tryOwnAtOnce()) {
            return;
        }
        Wait wait = new Wait(policy.timeoutNanos());
        boolean owned = false;
        try {
            claimed = claimed || wait.attempt(claim::tryLock);
            if (!claimed) {
                throw timedOut();
            }
            awaitEmptySeats(wait);
            owned = true;
        } finally {
            if (claimed && !owned) {
                release();
            }
            locker.waitedToOwn += wait.elapsed();
            wait.finish(policy, true);
        }
    }

    private boolean tryOwnAtOnce() {
        claimant = Thread.currentThread();
        mutex.lock();
        try {
            state = state | CLAIMED;
            if (tryOwn()) {
                return true;
            }
            claimedAt = System.nanoTime();
            return false;
        } finally {
            mutex.unlock();
        }
    }

    private void awaitEmptySeats(Wait wait) {
        if (isOpen() && tryOwnAtOnce()) {
            return;
        }
        while (!tryOwnOrLeaveAjar(wait)) {
            policy.checkWritable();
            if (wait.isOver()) {
                throw timedOut();
            }
            Seat seat = awaited;
            if (seat == null || seat.isTaken()) {
                wait.park();
                seats.sweepDeadThreads();
            }
        }
    }

    private boolean tryOwnOrLeaveAjar(Wait wait) {
        mutex.lock();
        try {
            if (tryOwn()) {
                return true;
            }
            Seat seat = awaited;
            Locker blocker = seat == null ? null : seat.occupant;
            boolean wasAjar = ajar;
            ajar = blocker != null && wait.hasLastedASlice() && blocker.seemsHeldUpByReadLocks();
            if (ajar && !wasAjar) {
                opened.signalAll();
            }
            return false;
        } finally {
            mutex.unlock();
        }
    }

    private boolean tryOwn() {
        Seat taken = seats.anyTaken();
        awaited = taken;
        if (taken != null || entitled > 0) {
            return false;
        }
        state = state | OWNED;
        seats.shrinkAfterABurst();
        return true;
    }

    /** Ends the calling thread's ownership, or its claim. */
    void release() {
        mutex.lock();
        try {
            state = (state & -TURN) + TURN;
            entitled = waiting;
            ajar = false;
            opened.signalAll();
        } finally {
            mutex.unlock();
        }
        claimant = null;
        awaited = null;
        claim.unlock();
    }

    void wakeAll() {
        mutex.lock();
        try {
            opened.signalAll();
        } finally {
            mutex.unlock();
        }
        LockSupport.unpark(claimant);
    }

    RuntimeException timedOut() {
        Thread owner = claimant;
        if (owner != null && (state & OWNED) != 0) {
            return policy.timedOut(null, List.of(owner));
        }
        return policy.timedOut(null, otherSeatedThreads());
    }

    List<Thread> otherSeatedThreads() {
        return seats.occupants().stream()
                .map(occupant -> occupant.thread)
                .filter(thread -> thread != Thread.currentThread())
                .toList();
    }
}
