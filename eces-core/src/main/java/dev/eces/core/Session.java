package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.Locker;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's dealings with one world. Confined to that thread and reused, so that a change allocates little. */
final class Session {
    final World world;
    final Thread thread = Thread.currentThread();
    final Locker locker;
    final Cascade cascade;
    final Announcer announcer;
    final Mutations mutations;
    final Reads reads;
    final Commit commit;
    final Space space;
    final Atomically atomically;
    final DirectChanges direct;
    final ListenerCalls calls;
    final Turns turns;
    final QuickCall quickCall;
    final LoneUpdate loneUpdate;

    /** Whether the thread is inside an update job. */
    boolean inJob;

    /** See {@link QuickCall}. */
    boolean spaceIsPutOff;

    long changesBegun;

    private final @Nullable Object[] handle;

    /** The order matters: a part may keep references to those that were made before it. */
    Session(World world, @Nullable Object[] handle) {
        this.world = world;
        this.handle = handle;
        this.locker = new Locker(world.locks, this::afterThreadDied);
        this.cascade = new Cascade(world.maxCascadeEvents);
        this.announcer = new Announcer(this);
        this.mutations = new Mutations(this);
        this.reads = new Reads(this);
        this.commit = new Commit(this);
        this.space = new Space(this);
        this.atomically = new Atomically(this);
        this.direct = new DirectChanges(this);
        this.calls = new ListenerCalls(this);
        this.turns = new Turns(this);
        this.quickCall = new QuickCall(this);
        this.loneUpdate = new LoneUpdate(this);
    }

    private void afterThreadDied() {
        space.abandon();
        // Not on the thread that found it dead, which is in the middle of a wait.
        ForkJoinPool.commonPool().execute(world.async::startCallsOfEndedThreads);
    }

    /** Keeps the session alive while it has state that no stack frame refers to. */
    void setPinned(boolean pinned) {
        Sessions.pin(handle, pinned ? this : null);
    }

    /** Returns whether the thread is inside nothing of the library's: no space, job, listener or system. */
    boolean isIdle() {
        return !space.isOpen() && !inJob && !locker.hasWorld() && !announcer.isRunningListeners();
    }

    boolean holdsLockOrWorld() {
        return inJob || locker.hasWorld() || !locker.reads.isEmpty();
    }

    void refuseInJob(String action) {
        if (inJob) {
            throw new MapperException("Cannot " + action + " in an update job, which only assigns fields. Do that "
                    + "before updateComponent, in the same mapper space, or read with getOptimistic.");
        }
    }

    /** Throws unless the thread may change the world from where it is. */
    void requireMayQueue() {
        refuseInJob("change the world");
        if (locker.isGuest()) {
            throw new IllegalStateException("Cannot change the world in parallelForEach, whose action may only assign "
                    + "its own row's fields. Collect what is to change, and change it after the loop.");
        }
        world.requireOpenTo(this);
    }

    /** Runs library code while nothing is attached, detached, added or removed by another thread. */
    <T extends @Nullable Object> T withStructure(Supplier<T> work) {
        if (locker.holdsStructure()) {
            return work.get();
        }
        try {
            locker.enterBriefly(false);
            locker.lockStructure(false);
            return work.get();
        } finally {
            locker.unlockStructure();
            leaveGate();
        }
    }

    /** Lets a tick begin, unless the thread holds locks. */
    void leaveGate() {
        if (!inJob) {
            locker.leave();
        }
    }
}
