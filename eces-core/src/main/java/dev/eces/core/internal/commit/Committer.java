package dev.eces.core.internal.commit;

import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Changes;

/** What a commit needs to ask of the thread that makes it, and to tell it. */
public abstract class Committer {
    /** Called before the first lock. A world that is closing waits for the thread from then on. */
    public abstract void beginWork();

    /** Throws if the world is closed to this thread. Asked under the locks. */
    public abstract void requireOpen();

    /** Returns whether the thread has the world, and additions may be waiting for a system to end. */
    public abstract boolean hasWaitingAdditions();

    /** Returns whether an entity is one of those additions, and could be made at once. */
    public abstract boolean mayBringIn(Entity entity);

    /** Called after a structural change, before its locks are given up. */
    public abstract void changedStructure(Changes changes);

    /** Does the same for one attach or detach of a thread that is inside nothing else. */
    public abstract void changedSlot();

    /** Throws if the world's keeper refuses this thread a change to a kept component. */
    public abstract void requireKeeper();
}
