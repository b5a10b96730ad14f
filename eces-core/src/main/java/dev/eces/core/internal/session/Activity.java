package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.commit.Committer;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** One thread's standing with a world that may be closing: whether it is at work there, and whether it may write. */
final class Activity extends Committer {
    private static final VarHandle WORKING =
            Handles.field(MethodHandles.lookup(), Activity.class, "working", boolean.class);

    private final Session session;
    private final Closing closing;
    private final Locker locker;

    /** From a change's first lock to the end of its listeners. The lock that follows is the fence. */
    private boolean working;

    private boolean askedToClose;

    /**
     * Whether the thread is doing what no close may prevent: taking back what its failed space created, or sweeping.
     */
    boolean exempt;

    Activity(Session session) {
        this.session = session;
        this.locker = session.locker;
        this.closing = session.world.closing;
    }

    @Override
    public void beginWork() {
        working = true;
    }

    boolean isWorking() {
        return (boolean) WORKING.getVolatile(this);
    }

    /** Called when a change returns to a user's open space, which a close does not wait for. */
    void pauseWork() {
        if (working && !askedToClose) {
            WORKING.setRelease(this, false);
        }
    }

    /** Called at the end of the outermost call. A close that the call asked for is over when this returns. */
    void endWork() {
        WORKING.setRelease(this, false);
        if (askedToClose && !session.inAsyncCall) {
            askedToClose = false;
            closing.awaitEnd();
        }
    }

    /** The close waits for an async call in any case, which therefore cannot wait for the close. */
    void askedToClose() {
        if (!session.inAsyncCall) {
            askedToClose = true;
            beginWork();
        }
    }

    /** A guest has no outermost call of its own, so a close that it asked for ends with its host's. */
    void leaveCloseTo(Activity host) {
        if (askedToClose && host != this) {
            askedToClose = false;
            WORKING.setRelease(this, false);
            host.askedToClose();
        }
    }

    @Override
    public void requireOpen() {
        if (!closing.isOpen() && !exempt) {
            closing.requireDrainingFor(isUnderWay());
        }
    }

    boolean mayWrite() {
        return closing.isOpen() || closing.isDrainingFor(isUnderWay());
    }

    private boolean isUnderWay() {
        return session.locker.hasWorld() || session.isRunningListeners();
    }

    /** Does what {@link #requireOpen} does for a thread that has only just got the world. */
    void requireOpenToTurn() {
        if (!closing.isOpen() && !exempt) {
            closing.requireDrainingFor(session.isRunningListeners());
        }
    }

    @Override
    public boolean hasWaitingAdditions() {
        return locker.hasWorld() && !session.world.schedule.isEmpty();
    }

    @Override
    public boolean mayBringIn(Entity entity) {
        return session.world.schedule.mayBringIn(entity);
    }

    @Override
    public void changedStructure(Changes changes) {
        // Without the world nothing waits, and without a debt there is nothing to tell.
        if (locker.hasWorld() || session.settlement.isOwed()) {
            tellTheTickSide(changes);
        }
    }

    @Override
    public void changedSlot() {
        session.settlement.letOthersPay();
    }

    private void tellTheTickSide(Changes changes) {
        Changes.Origin origin = changes.origin;
        if (hasWaitingAdditions()) {
            session.world.schedule.followUp(changes, session.cause);
        }
        if (origin == Changes.Origin.SCHEDULE && session.world.schedule.isFirstHand()) {
            session.cascade.allowFor(changes.derived());
        }
        if (origin == Changes.Origin.SPACE || (origin == Changes.Origin.DIRECT && !session.space.isOpen())) {
            session.settlement.letOthersPay();
        } else {
            session.settlement.noteAllowance();
        }
    }

    /** What a system or a listener changes follows from something that was accepted, and nobody could try it again. */
    @Override
    public void requireKeeper() {
        if (session.cause.system == null && !session.cascade.inListeners) {
            session.recorder.admit(locker.hasWorld());
        }
    }
}
