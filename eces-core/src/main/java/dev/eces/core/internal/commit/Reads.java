package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Jobs;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.journal.Receipt;
import dev.eces.core.internal.local.LocalData;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.WorldLocks;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.model.Labels;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's reads: locks what it finds and, in an atomic space, remembers enough to tell whether it still holds. */
public final class Reads {
    final Locker locker;
    final Jobs jobs;
    final Receipt receipt;
    private final Home world;
    private final WorldLocks locks;

    private boolean validating;
    private @Nullable Sightings sightings;

    public Reads(Population population, WorldLocks locks, Locker locker, Jobs jobs, Receipt receipt) {
        this.receipt = receipt;

        this.world = population.home;
        this.locks = locks;
        this.locker = locker;
        this.jobs = jobs;
    }

    /** In a space, the component stays locked until {@link #release}. */
    public @Nullable Component get(Entity entity, ComponentType type, boolean inSpace) {
        if (inSpace) {
            receipt.saw(type);
        }
        if (mayReadInJob("read with a lock") || locker.hasWorld()) {
            return type.find(entity);
        }
        return inSpace ? getLocked(entity, type) : getAlone(entity, type);
    }

    /**
     * Returns false outside an update job. Inside one it throws, unless an {@code init()} of local data reads, which
     * cannot know that it was a job that asked for the data. In a value's method it always throws.
     */
    boolean mayReadInJob(String action) {
        if (!jobs.isRunning()) {
            refuseUnderLocks(action);
            return false;
        }
        if (!LocalData.isBeingMade()) {
            jobs.refuseInside(action);
        }
        return true;
    }

    /** Throws in a user's code that a commit or a look-up has called, where a call that locks would wait for itself. */
    public void refuseUnderLocks(String action) {
        jobs.refuseInside(action);
        if (locker.structure.isExclusive()) {
            throw new MapperException("Cannot " + action + " while the world compares or encodes a value, since it is "
                    + "locked meanwhile. Make the value's equals, hashCode and getters use only its own fields.");
        }
    }

    /** A lock that would be freed at once need not be taken: it is enough that nobody was writing. */
    private @Nullable Component getAlone(Entity entity, ComponentType type) {
        long owner = locks.ownerStamp();
        Component found = type.find(entity);
        if (found != null && !LockWord.isWriteLocked(found) && owner >= 0 && owner == locks.ownerStamp()) {
            return found;
        }
        try {
            return getLocked(entity, type);
        } finally {
            locker.reads.release();
            locker.leave();
        }
    }

    private @Nullable Component getLocked(Entity entity, ComponentType type) {
        try {
            while (true) {
                boolean alive = Entities.livesIn(entity, world);
                Component found = type.find(entity);
                found = found != null ? found : findCommitted(entity, type);
                if (found == null) {
                    remember(entity, type, alive, null);
                    return null;
                }
                locker.enterToRead();
                boolean newlyLocked = locker.reads.lock(found);
                if (type.find(entity) == found) {
                    return found;
                }
                if (newlyLocked) {
                    locker.reads.undoLatest();
                }
            }
        } finally {
            locker.leave();
        }
    }

    public void lock(Component component, boolean inSpace) {
        refuseUnderLocks("take a read lock");
        if (!inSpace) {
            throw new MapperException("Cannot read-lock " + Labels.of(component) + " outside a mapper space, since "
                    + "nothing would free the lock. Open one with controller.startMapperSpace().");
        }
        receipt.saw(component.getClass());
        if (!locker.hasWorld()) {
            try {
                locker.enterToRead();
                locker.reads.lock(component);
            } finally {
                locker.leave();
            }
        }
    }

    public boolean isIn(Entity entity, ComponentType type) {
        return look(entity, type) != null;
    }

    public @Nullable Component getToDetach(Entity entity, ComponentType type) {
        Component found = look(entity, type);
        return Entities.livesIn(entity, world) ? found : null;
    }

    private @Nullable Component look(Entity entity, ComponentType type) {
        receipt.saw(type);
        if (locker.hasWorld() || jobs.isRunning()) {
            return type.find(entity);
        }
        boolean alive = Entities.livesIn(entity, world);
        Component found = findCommitted(entity, type);
        remember(entity, type, alive, found);
        return found;
    }

    /** Finds what is there between commits and systems, and never what one of them has half done. */
    private @Nullable Component findCommitted(Entity entity, ComponentType type) {
        long owner = locks.ownerStamp();
        long structure = locks.structureStamp();
        Component found = type.find(entity);
        if (!Entities.isChanging(entity)
                && locks.isStructureUnchanged(structure)
                && owner >= 0
                && owner == locks.ownerStamp()) {
            return found;
        }
        return withStructure(() -> type.find(entity));
    }

    private void remember(Entity entity, ComponentType type, boolean alive, @Nullable Component found) {
        if (validating) {
            sightings().sawSlot(entity, type, alive, found);
        }
    }

    @Nullable
    public Entity entityOf(Component sibling) {
        Entity entity = Components.entityOf(sibling);
        if (validating) {
            sightings().sawSibling(sibling, entity);
        }
        return entity;
    }

    /** Returns whether what is read now is to be remembered. A job runs after the validation. */
    boolean isValidating() {
        return validating && !jobs.isRunning();
    }

    /** Called when the open space creates entities, or with a negative number when it takes them back. */
    public void noteCreated(int number) {
        if (sightings != null) {
            sightings.noteCreated(number);
        }
    }

    Sightings sightings() {
        if (sightings == null) {
            sightings = new Sightings();
        }
        return sightings;
    }

    /** Makes the open space atomic. With the world to itself, it has nothing to fear and remembers nothing. */
    public void startValidating() {
        validating = !locker.hasWorld();
    }

    boolean dependOnStructure() {
        return sightings != null;
    }

    /** Returns whether all that an atomic space read is as it was. True for any other space. */
    public boolean stillHold() {
        if (!validating) {
            return true;
        }
        Sightings seen = sightings;
        if (seen == null) {
            return locker.reads.areUnchanged(locker.writes);
        }
        return withStructure(() -> locker.reads.areUnchanged(locker.writes) && seen.areCurrent(world));
    }

    /** Frees the locks and forgets what was read. */
    public void release() {
        locker.reads.release();
        sightings = null;
    }

    public void stopValidating() {
        validating = false;
    }

    /** Runs library code while nothing is attached, detached, added or removed by another thread. */
    public <T extends @Nullable Object> T withStructure(Supplier<T> work) {
        if (locker.structure.isExclusive()) {
            return work.get();
        }
        try {
            locker.enterBriefly(false);
            locker.structure.lock(false);
            return work.get();
        } finally {
            locker.structure.unlock();
            leaveGate();
        }
    }

    /** Lets a tick begin, unless the thread holds locks. */
    public void leaveGate() {
        if (!jobs.isRunning()) {
            locker.leave();
        }
    }
}
