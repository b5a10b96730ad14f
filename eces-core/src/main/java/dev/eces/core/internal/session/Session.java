package dev.eces.core.internal.session;

import dev.eces.core.internal.apply.Jobs;
import dev.eces.core.internal.commit.Commit;
import dev.eces.core.internal.commit.Lookups;
import dev.eces.core.internal.commit.Reads;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.journal.Recorder;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.listeners.Outbox;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.observe.Cause;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** One thread's dealings with one world. Confined to that thread and reused, so that a change allocates little. */
public final class Session {
    final World world;
    final Thread thread = Thread.currentThread();
    final Jobs jobs = new Jobs();
    final Cause cause = new Cause();
    final Failures failures = new Failures();
    final Locker locker;
    final Cascade cascade;
    final SessionIds ids;
    final Recorder recorder;
    final Outbox outbox;
    final Activity activity;
    final Commit commit;
    final Settlement settlement;
    final ListenerCalls calls;
    final AsyncCalls asyncCalls;
    final QuickCall quickCall;

    public final Reads reads;
    public final Lookups lookups;
    public final Space space;
    public final Announcer announcer;
    public final Atomically atomically;
    public final DirectChanges direct;
    final Turns turns;
    public final LoneUpdate loneUpdate;
    public final LoneSlot loneSlot;

    /** See {@link QuickCall}. */
    boolean spaceIsPutOff;

    boolean inAsyncCall;
    long changesBegun;

    private final @Nullable Object[] handle;

    /** The order matters: a part may keep references to those that were made before it. */
    Session(World world, @Nullable Object[] handle) {
        this.world = world;
        this.handle = handle;
        this.locker = new Locker(world.locks, this::afterThreadDied);
        this.cascade = new Cascade(world.settings.maxCascadeEvents());
        this.ids = new SessionIds(world.population, locker);
        this.recorder = new Recorder(world.log, ids);
        this.outbox = new Outbox(world.observation, cause, world.heldEvents, world.async, recorder);
        this.activity = new Activity(this);
        this.reads = new Reads(world.population, world.locks, locker, jobs, recorder.receipt);
        this.lookups = new Lookups(world.population, world.locks, reads);
        this.commit = new Commit(world.population, activity, reads, cascade, outbox, recorder);
        this.space = new Space(this);
        this.turns = new Turns(this);
        this.settlement = new Settlement(this);
        this.calls = new ListenerCalls(this);
        this.asyncCalls = new AsyncCalls(this);
        this.announcer = new Announcer(this);
        this.atomically = new Atomically(this);
        this.direct = new DirectChanges(this);
        this.quickCall = new QuickCall(this);
        this.loneUpdate = new LoneUpdate(this);
        this.loneSlot = new LoneSlot(this);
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
    public boolean isIdle() {
        return !space.isOpen() && !isInsideCommit() && !locker.hasWorld() && !isRunningListeners();
    }

    /** Returns whether a user's code runs under write locks: an update job, or a value's equals or getter. */
    boolean isInsideCommit() {
        return jobs.isRunning() || locker.structure.isExclusive();
    }

    /** Ends a shortcut that has failed. The long way may be refused before it reaches the announcement that would. */
    void backOut() {
        locker.leave();
        activity.endWork();
    }

    boolean isRunningListeners() {
        return cascade.inListeners || inAsyncCall;
    }

    boolean holdsLockOrWorld() {
        return jobs.isRunning() || locker.hasWorld() || !locker.reads.isEmpty();
    }

    /** Throws unless the thread may change the world from where it is. */
    public void requireMayQueue() {
        if (isInsideCommit()) {
            reads.refuseUnderLocks("change the world");
        }
        if (locker.isGuest()) {
            throw new IllegalStateException("Cannot change the world in parallelForEach, whose action may only assign "
                    + "its own row's fields. Collect what is to change, and change it after the loop.");
        }
        activity.requireOpen();
    }

    public boolean awaitIdle(Duration timeout) {
        Duration left = world.replays.await(timeout);
        return !left.isNegative() && world.async.awaitIdle(left, inAsyncCall);
    }
}
