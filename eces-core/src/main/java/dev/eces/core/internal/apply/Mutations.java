package dev.eces.core.internal.apply;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.journal.Kept;
import dev.eces.core.internal.journal.Recorder;
import dev.eces.core.internal.keys.FieldIndex;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.listeners.Outbox;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.storage.IdentityList;
import dev.eces.core.internal.storage.Slots;
import dev.eces.core.internal.views.Views;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a world changes, and where events are raised. The thread has the world, or the write locks of all
 * that it changes. Whatever could refuse a change has been checked.
 *
 * <p>Every component that comes, changes or goes passes {@link #entered}, {@link #updated} or {@link #left}.
 */
public final class Mutations {
    private final Population population;
    private final TypeStates types;
    private final Views views;
    private final Outbox outbox;
    private final Jobs jobs;
    private final Recorder recorder;
    private boolean besideOthers;

    public Mutations(Population population, Outbox outbox, Jobs jobs, Recorder recorder) {
        this.recorder = recorder;
        this.population = population;
        this.types = population.types;
        this.views = population.views;
        this.outbox = outbox;
        this.jobs = jobs;
    }

    /** Applies a checked commit in full, and then throws what an update job threw. */
    public void apply(Changes changes) {
        changes.markApplied();
        boolean structural = changes.isStructural();
        if (structural) {
            prepareTargets(changes);
            fillSlots(changes);
        }
        IdentityList<Change> updates = changes.updates;
        Throwable failure = null;
        int jobsRun = 0;
        while (failure == null && jobsRun < updates.size()) {
            failure = jobs.run(updates.get(jobsRun++).job());
        }
        if (structural) {
            raiseDetachesAndAttaches(changes, jobsRun);
        }
        for (int i = 0; i < jobsRun; i++) {
            Change update = updates.get(i);
            if (update.effective && !update.precedesDetach) {
                updated(update.component(), update.state(), false);
            }
        }
        if (structural) {
            addAndRemove(changes.entities);
        }
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
    }

    private void addAndRemove(IdentityList<Change> entities) {
        for (int i = 0; i < entities.size(); i++) {
            Change change = entities.get(i);
            if (change.kind == Change.Kind.ADDITION) {
                enterComponents(change.entity());
            } else {
                remove(change.entity(), change.derived ? change.component() : null);
            }
        }
    }

    /**
     * Comes first: links to a newcomer go by its place, and those to an entity that goes need not be undone one by one.
     */
    private void prepareTargets(Changes changes) {
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.ADDITION) {
                population.admit(change.entity());
            } else if (change.derived) {
                types.indexes.links.forgetAt(change.place);
            } else {
                types.indexes.links.forget(change.entity());
            }
        }
    }

    private void fillSlots(Changes changes) {
        for (int i = 0; i < changes.detaches.size(); i++) {
            Change detach = changes.detaches.get(i);
            // A successor takes the slot in one step, so that a reader without a lock never finds it empty.
            if (detach.effective && detach.counterpart == null) {
                population.fillSlot(detach.entity(), detach.state(), detach.component(), null);
            }
        }
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            Component replaced = attach.counterpart == null ? null : attach.counterpart.component();
            population.fillSlot(attach.entity(), attach.state(), replaced, attach.component());
        }
    }

    /**
     * A component's {@code New} is its first event and its {@code Destroyed} its last, which precedes a successor's.
     */
    private void raiseDetachesAndAttaches(Changes changes, int jobsRun) {
        for (int i = 0; i < jobsRun; i++) {
            Change update = changes.updates.get(i);
            if (update.precedesDetach) {
                updated(update.component(), update.state(), false);
            }
        }
        for (int i = 0; i < changes.detaches.size(); i++) {
            Change detach = changes.detaches.get(i);
            if (detach.effective) {
                detached(detach.entity(), detach.component(), detach.state(), detach.moves);
            }
        }
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            entered(attach.entity(), attach.component(), attach.state());
        }
    }

    /**
     * Applies a commit of one update of a type that is not kept, and then throws what the job threw. Returns the
     * listener that the caller is to call in place of an event, if there is one.
     */
    public @Nullable Listener update(Component component, TypeState state, Runnable job) {
        Throwable failure = jobs.run(job);
        Listener sole = updated(component, state, failure == null);
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
        return sole;
    }

    /** Applies a commit that changes one slot from its occupant to the next. Either may be null. */
    public void replace(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        if (besideOthers) {
            // No view follows the type, and the shelves are not this thread's to change.
            Entities.fillSlot(entity, state.type, occupant, next);
        } else {
            population.fillSlot(entity, state, occupant, next);
        }
        if (occupant != null) {
            detached(entity, occupant, occupant.getClass() == state.type.type ? state : types.stateOf(occupant), false);
        }
        if (next != null) {
            entered(entity, next, state);
        }
    }

    /** Applies one attach or one detach, which may share the structure lock with others. */
    public void putAlone(
            Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next, boolean shared) {
        besideOthers = shared;
        try {
            replace(entity, state, occupant, next);
        } finally {
            besideOthers = false;
        }
    }

    /** Applies a commit that adds one reserved entity, or removes one. */
    public void addOrRemove(Entity entity, boolean add) {
        if (add) {
            population.admit(entity);
            enterComponents(entity);
        } else {
            remove(entity, null);
        }
    }

    private void enterComponents(Entity entity) {
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                TypeState state = types.stateIn(i, component);
                views.entityCameOrWent(entity, state.type, true);
                entered(entity, component, state);
            }
        }
    }

    /** The cause is the component whose link takes the entity along, if that is why it goes. */
    private void remove(Entity entity, @Nullable Component cause) {
        if (!Entities.livesIn(entity, population.home)) {
            return;
        }
        boolean heard = views.watches.any();
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                TypeState state = types.stateIn(i, component);
                heard |= state.audience.of(ComponentStatus.Destroyed).length > 0;
                views.entityCameOrWent(entity, state.type, false);
                left(entity, component, state, component == cause && state.hasOneValue());
            }
        }
        if (recorder.log.isOn()) {
            recorder.removed(entity);
        }
        if (heard) {
            outbox.markRemoving(entity);
        }
        // Last, because an entity in no world can change under no lock of ours.
        population.dismiss(entity);
    }

    private void detached(Entity entity, Component component, TypeState state, boolean moves) {
        left(entity, component, state, false);
        if (!moves) {
            LockWord.unclaim(component);
        }
    }

    private void entered(Entity entity, Component component, TypeState state) {
        state.count(1, besideOthers);
        raise(ComponentStatus.New, entity, component, state);
    }

    /** A job may also run for a component that is not in the world, which is no event. */
    private @Nullable Listener updated(Component component, TypeState state, boolean mayHandOver) {
        Entity entity = Components.entityIn(component, population.home);
        if (entity == null) {
            return null;
        }
        if (mayHandOver) {
            return outbox.raiseOrHandOver(entity, component, state.audience);
        }
        raise(ComponentStatus.Updated, entity, component, state);
        return null;
    }

    /** A component is unindexed if its only value was a link, and the target has been forgotten. */
    private void left(Entity entity, Component component, TypeState state, boolean unindexed) {
        state.count(-1, besideOthers);
        if (unindexed) {
            record(ComponentStatus.Destroyed, entity, component, state);
        } else {
            raise(ComponentStatus.Destroyed, entity, component, state);
        }
    }

    private void raise(ComponentStatus status, Entity entity, Component component, TypeState state) {
        if (state.plain) {
            outbox.raise(status, entity, component, state.audience);
        } else {
            index(status, component, state);
            record(status, entity, component, state);
        }
    }

    private static void index(ComponentStatus status, Component component, TypeState state) {
        for (FieldIndex index : state.indexes) {
            if (status == ComponentStatus.New) {
                index.add(component);
            } else if (status == ComponentStatus.Destroyed) {
                index.remove(component);
            }
        }
    }

    private void record(ComponentStatus status, Entity entity, Component component, TypeState state) {
        Kept kept = state.kept;
        if (kept == null) {
            outbox.raise(status, entity, component, state.audience);
            return;
        }
        outbox.raiseKept(status, entity, component, state.audience, kept);
        if (status == ComponentStatus.Destroyed) {
            recorder.left(entity, component, kept);
        } else {
            recorder.written(entity, component, kept);
        }
    }
}
