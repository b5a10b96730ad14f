package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Mutations;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.journal.Recorder;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.listeners.Outbox;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.WriteLocks;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.storage.IdentityList;
import dev.eces.core.internal.storage.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Takes changes into the world: lock, check, apply, unlock. It is the only caller of {@link Check} and
 * {@link Mutations}, and always calls both. Frequent changes have a form that needs no queue.
 */
public final class Commit {
    private final Home home;
    private final Committer committer;
    private final Locker locker;
    private final Reads reads;
    private final Consequences consequences;
    private final SlotLocks slotLocks;
    private final Check check;
    private final Mutations mutations;
    private final Recorder recorder;

    public Commit(
            Population population,
            Committer committer,
            Reads reads,
            Cascade cascade,
            Outbox outbox,
            Recorder recorder) {
        this.recorder = recorder;
        this.home = population.home;
        this.committer = committer;
        this.locker = reads.locker;
        this.reads = reads;
        this.consequences = new Consequences(population, committer);
        this.check = new Check(population, committer, cascade, recorder);
        this.mutations = new Mutations(population, outbox, reads.jobs, recorder);
        this.slotLocks = new SlotLocks(population, locker);
    }

    /** Commits a space. Returns false, with nothing changed, if what an atomic space read no longer holds. */
    public boolean run(Changes changes) {
        if (changes.isEmpty()) {
            return reads.stillHold();
        }
        if (!changes.isStructural() && !reads.dependOnStructure() && tryUpgrade(changes.updates)) {
            runUpgraded(changes);
            return true;
        }
        locker.reads.unlockAll();
        return run(changes, null);
    }

    private boolean tryUpgrade(IdentityList<Change> updates) {
        committer.beginWork();
        for (int i = 0; i < updates.size(); i++) {
            if (!locker.upgrades.tryAdd(updates.get(i).component())) {
                return false;
            }
        }
        return locker.upgrades.complete();
    }

    private void runUpgraded(Changes changes) {
        try {
            check.all(changes);
            mutations.apply(changes);
        } finally {
            if (changes.wereApplied()) {
                report(changes);
            }
            locker.upgrades.unlock(changes.wereApplied());
        }
    }

    /** Commits the direct changes that the planner queues. It sees a structure that keeps still until they apply. */
    public void runDirect(Changes changes, Runnable planner) {
        run(changes, planner);
    }

    private boolean run(Changes changes, @Nullable Runnable planner) {
        try {
            lock(changes, planner);
            if (planner == null && !reads.stillHold()) {
                return false;
            }
            check.all(changes);
            mutations.apply(changes);
            return true;
        } finally {
            if (changes.wereApplied()) {
                report(changes);
            }
            locker.writes.unlock(changes.wereApplied());
        }
    }

    private void report(Changes applied) {
        if (applied.isStructural()) {
            committer.changedStructure(applied);
        }
        if (recorder.isBusy()) {
            recorder.committed(applied.origin == Changes.Origin.SPACE, locker.hasWorld());
        }
    }

    private void lock(Changes changes, @Nullable Runnable planner) {
        if (locker.hasWorld()) {
            plan(changes, planner);
            return;
        }
        committer.beginWork();
        // An atomic space keeps its seat from its first read lock on, so no system can run between read and commit.
        locker.enterBriefly(true);
        boolean direct = planner != null;
        do {
            locker.writes.begin(direct || changes.isStructural() || reads.dependOnStructure(), direct);
            plan(changes, planner);
            wantComponents(changes.detaches);
            wantComponents(changes.attaches);
            wantComponents(changes.updates);
            for (int i = 0; i < changes.entities.size(); i++) {
                wantComponentsOf(changes.entities.get(i));
            }
        } while (!locker.writes.complete());
    }

    private void plan(Changes changes, @Nullable Runnable planner) {
        if (planner != null) {
            changes.clear();
            planner.run();
        }
        if (changes.isStructural()) {
            consequences.addTo(changes);
        }
    }

    private void wantComponents(IdentityList<Change> changes) {
        for (int i = 0; i < changes.size(); i++) {
            locker.writes.want(changes.get(i).component());
        }
    }

    private void wantComponentsOf(Change change) {
        Entity entity = change.entity();
        if (change.kind == Change.Kind.ADDITION && Entities.isOutside(entity)) {
            // Until it is reserved, another thread may change it.
            Entities.components(entity).forEach(locker.writes::want);
        } else if (change.kind == Change.Kind.REMOVAL && Entities.livesIn(entity, home)) {
            for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
                if (Slots.cell(entity, i) instanceof Component component) {
                    locker.writes.want(component);
                }
            }
        }
    }

    /**
     * Changes one slot of an entity of this world, for a thread that has the world. Returns false, with nothing
     * changed, if that needs a queue.
     */
    public boolean tryPut(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        boolean simple = check.put(entity, state, occupant, next);
        if (simple) {
            mutations.replace(entity, state, occupant, next);
        }
        return simple;
    }

    /**
     * Makes an addition or a removal that has waited for a system's end, for the thread that has the world. Returns
     * false, with nothing changed, if that needs a queue.
     */
    public boolean tryStep(Entity entity, boolean add) {
        boolean simple = check.step(entity, add);
        if (simple) {
            mutations.addOrRemove(entity, add);
        }
        return simple;
    }

    /**
     * Commits one attach or detach, for a thread that is inside nothing. Returns false, with nothing changed, if it has
     * to wait for a component or the world, needs a queue, or is to be refused.
     */
    public boolean tryPutAlone(Entity entity, TypeState state, Component component, boolean attach) {
        committer.beginWork();
        if (!locker.tryEnter() || state.kept != null || !slotLocks.tryLock(entity, state, component)) {
            return false;
        }
        try {
            Component occupant = attach ? null : component;
            Component next = attach ? component : null;
            if (!check.putAlone(entity, state, occupant, next)) {
                return false;
            }
            mutations.putAlone(entity, state, occupant, next, slotLocks.areShared());
            committer.changedSlot();
            return true;
        } finally {
            slotLocks.unlock(entity, state, component);
        }
    }

    /** Takes the locks for {@link #updateAlone}, if that needs no wait and no queue. */
    public boolean tryLockAlone(Component component, TypeState state) {
        committer.beginWork();
        return state.kept == null && locker.tryEnter() && WriteLocks.tryLockAlone(component);
    }

    /**
     * Commits one update. If it returns a listener, no event was made: the caller is to call that listener, and the
     * write lock has become its unlisted read lock.
     */
    public @Nullable Listener updateAlone(Component component, TypeState state, Runnable job) {
        Listener sole = null;
        try {
            check.update();
            sole = mutations.update(component, state, job);
            return sole;
        } finally {
            if (sole == null) {
                locker.writes.unlockAlone(component);
            } else {
                locker.reads.takeOverUnlisted(component);
            }
        }
    }
}
