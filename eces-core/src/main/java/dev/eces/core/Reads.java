package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.WorldLocks;
import org.jspecify.annotations.Nullable;

/** One thread's reads: locks what it finds and, in an atomic space, remembers enough to tell whether it still holds. */
final class Reads {
    private final Session session;
    private final World world;
    private final WorldLocks locks;
    private final Locker locker;

    private boolean validating;
    private @Nullable Sightings sightings;

    Reads(Session session) {
        this.session = session;
        this.world = session.world;
        this.locks = world.locks;
        this.locker = session.locker;
    }

    @Nullable
    Component get(Entity entity, ComponentType type) {
        session.refuseInJob("read with a lock");
        if (locker.hasWorld()) {
            return type.find(entity);
        }
        return session.space.isOpen() ? getLocked(entity, type) : getAlone(entity, type);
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
                boolean alive = entity.livesIn(world);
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

    void lock(Component component) {
        session.refuseInJob("take a read lock");
        if (!session.space.isOpen()) {
            throw new MapperException("Cannot read-lock " + Labels.of(component) + " outside a mapper space, since "
                    + "nothing would free the lock. Open one with controller.startMapperSpace().");
        }
        if (!locker.hasWorld()) {
            try {
                locker.enterToRead();
                locker.reads.lock(component);
            } finally {
                locker.leave();
            }
        }
    }

    boolean isIn(Entity entity, ComponentType type) {
        return look(entity, type) != null;
    }

    @Nullable
    Component getToDetach(Entity entity, ComponentType type) {
        Component found = look(entity, type);
        return entity.livesIn(world) ? found : null;
    }

    private @Nullable Component look(Entity entity, ComponentType type) {
        if (locker.hasWorld() || session.inJob) {
            return type.find(entity);
        }
        boolean alive = entity.livesIn(world);
        Component found = findCommitted(entity, type);
        remember(entity, type, alive, found);
        return found;
    }

    /** Finds what is there between commits and systems, and never what one of them has half done. */
    private @Nullable Component findCommitted(Entity entity, ComponentType type) {
        long owner = locks.ownerStamp();
        long structure = locks.structureStamp();
        Component found = type.find(entity);
        if (locks.isStructureUnchanged(structure) && owner >= 0 && owner == locks.ownerStamp()) {
            return found;
        }
        return session.withStructure(() -> type.find(entity));
    }

    private void remember(Entity entity, ComponentType type, boolean alive, @Nullable Component found) {
        if (validating) {
            sightings().sawSlot(entity, type, alive, found);
        }
    }

    @Nullable
    Entity entityOf(Component sibling) {
        Entity entity = sibling.backReference();
        if (validating) {
            sightings().sawSibling(sibling, entity);
        }
        return entity;
    }

    private Sightings sightings() {
        if (sightings == null) {
            sightings = new Sightings();
        }
        return sightings;
    }

    /** Makes the open space atomic. With the world to itself, it has nothing to fear and remembers nothing. */
    void startValidating() {
        validating = !locker.hasWorld();
    }

    boolean dependOnStructure() {
        return sightings != null;
    }

    /** Returns whether all that an atomic space read is as it was. True for any other space. */
    boolean stillHold() {
        if (!validating) {
            return true;
        }
        Sightings seen = sightings;
        if (seen == null) {
            return locker.reads.areUnchanged(locker.writes);
        }
        return session.withStructure(() -> locker.reads.areUnchanged(locker.writes) && seen.areCurrent(world));
    }

    /** Frees the locks and forgets what was read. */
    void release() {
        locker.reads.release();
        sightings = null;
    }

    void stopValidating() {
        validating = false;
    }
}
