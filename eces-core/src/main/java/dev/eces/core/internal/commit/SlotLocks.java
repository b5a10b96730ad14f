package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.StructureHold;
import dev.eces.core.internal.locking.WriteLocks;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.views.Views;

/**
 * The locks for one attach or one detach that is not kept. If no index and no family follows the type, the
 * change concerns only its entity. It then shares the structure lock, and runs beside others of its kind.
 *
 * <p>Invariant: a thread that only shares the structure lock has the entity marked as changing from before the check
 * until after the apply, and waits for no lock of the world meanwhile. A reader that finds no mark after it has read a
 * slot has therefore seen no commit half done.
 */
final class SlotLocks {
    private final Home home;
    private final Views views;
    private final Locker locker;
    private final StructureHold structure;

    SlotLocks(Population population, Locker locker) {
        this.home = population.home;
        this.views = population.views;
        this.locker = locker;
        this.structure = locker.structure;
    }

    /** Waits for the structure, but returns false, holding nothing, if the component is not free. Needs a seat. */
    boolean tryLock(Entity entity, TypeState state, Component component) {
        if (!tryShare(entity, state)) {
            structure.lock(true);
        }
        if (WriteLocks.tryLockAlone(component)) {
            return true;
        }
        unlockStructure(entity, state);
        return false;
    }

    private boolean tryShare(Entity entity, TypeState state) {
        if (!state.plain || !locker.tryShareStructure()) {
            return false;
        }
        if (!views.follow(state.type) && Entities.tryBeginChange(entity, home)) {
            return true;
        }
        structure.unshare();
        return false;
    }

    boolean areShared() {
        return !structure.isExclusive();
    }

    void unlock(Entity entity, TypeState state, Component component) {
        locker.writes.unlockAlone(component);
        unlockStructure(entity, state);
    }

    private void unlockStructure(Entity entity, TypeState state) {
        if (areShared()) {
            Entities.endChange(entity);
            structure.unshare();
        } else if (!state.plain || views.follow(state.type)) {
            structure.unlock();
        } else {
            structure.unlockShareable();
        }
    }
}
