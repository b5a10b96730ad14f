package dev.eces.core;

import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.storage.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The one place where the world changes, for mappers and direct methods alike, and where events are raised. The thread
 * has the world, or the write locks of all that it changes. Whatever could refuse a change has been checked.
 */
final class Mutations {
    private final Session session;
    private final World world;
    private final Store store;

    Mutations(Session session) {
        this.session = session;
        this.world = session.world;
        this.store = world.store;
    }

    /** Applies a checked commit in full, and then throws what an update job threw. */
    void apply(Changes changes) {
        if (changes.isStructural()) {
            applyDetachesAndAttaches(changes);
        }
        Throwable failure = null;
        int jobsRun = 0;
        while (failure == null && jobsRun < changes.updates.size()) {
            failure = runJob(changes.updates.get(jobsRun++).job());
        }
        if (changes.isStructural()) {
            raiseDetachesAndAttaches(changes, jobsRun);
        }
        for (int i = 0; i < jobsRun; i++) {
            Change update = changes.updates.get(i);
            if (update.effective && !update.precedesDetach) {
                session.announcer.enqueue(updateEvent(update.component(), update.state()));
            }
        }
        for (int i = 0; i < changes.removals.size(); i++) {
            removeEntity(changes.removals.get(i).entity());
        }
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
    }

    private void applyDetachesAndAttaches(Changes changes) {
        for (int i = 0; i < changes.detaches.size(); i++) {
            Change detach = changes.detaches.get(i);
            // A successor takes the slot in one step, so that a reader without a lock never finds it empty.
            if (detach.effective && detach.counterpart == null) {
                store.fillSlot(detach.entity(), detach.state(), detach.component(), null);
            }
        }
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            Component replaced = attach.counterpart == null ? null : attach.counterpart.component();
            store.fillSlot(attach.entity(), attach.state(), replaced, attach.component());
        }
    }

    /**
     * A component's {@code New} is its first event and its {@code Destroyed} its last, which precedes a successor's.
     */
    private void raiseDetachesAndAttaches(Changes changes, int jobsRun) {
        for (int i = 0; i < jobsRun; i++) {
            Change update = changes.updates.get(i);
            if (update.precedesDetach) {
                raise(ComponentStatus.Updated, update.entity(), update.component(), update.state());
            }
        }
        for (int i = 0; i < changes.detaches.size(); i++) {
            Change detach = changes.detaches.get(i);
            if (detach.effective) {
                left(detach.entity(), detach.component(), detach.state());
                if (!detach.moves) {
                    LockWord.unclaim(detach.component());
                }
            }
        }
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            entered(attach.entity(), attach.component(), attach.state());
        }
    }

    /** Returns what the job threw, if anything. */
    @Nullable
    Throwable runJob(Runnable job) {
        session.inJob = true;
        try {
            job.run();
            return null;
        } catch (Throwable failure) {
            return failure;
        } finally {
            session.inJob = false;
        }
    }

    /** Returns the event for an update, or null if the component is not in the world or nobody listens. */
    @Nullable
    Event updateEvent(Component component, TypeState state) {
        Entity entity = component.backReference();
        if (entity == null || !world.contains(component)) {
            return null;
        }
        return session.announcer.eventFor(ComponentStatus.Updated, entity, component, state);
    }

    /** Changes one slot from its occupant to a component that the caller has claimed. Either may be null. */
    void replace(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        store.fillSlot(entity, state, occupant, next);
        if (occupant != null) {
            left(entity, occupant, occupant.getClass() == state.type.type ? state : world.types.stateOf(occupant));
            LockWord.unclaim(occupant);
        }
        if (next != null) {
            entered(entity, next, state);
        }
    }

    void addEntity(Entity entity) {
        store.admit(entity);
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                TypeState state = world.types.stateOf(component);
                store.views.entityCameOrWent(entity, state.type, true);
                entered(entity, component, state);
            }
        }
    }

    /** Does nothing for an entity that is not in the world. */
    void removeEntity(Entity entity) {
        if (!entity.livesIn(world)) {
            return;
        }
        boolean heard = store.views.hasWatches();
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                TypeState state = world.types.stateOf(component);
                heard |= state.listenersOf(ComponentStatus.Destroyed).length > 0;
                store.views.entityCameOrWent(entity, state.type, false);
                left(entity, component, state);
            }
        }
        if (heard) {
            session.announcer.markRemoving(entity);
        }
        // Last, because an entity in no world can change under no lock of ours.
        store.dismiss(entity);
    }

    private void entered(Entity entity, Component component, TypeState state) {
        state.count(1);
        raise(ComponentStatus.New, entity, component, state);
    }

    private void left(Entity entity, Component component, TypeState state) {
        state.count(-1);
        raise(ComponentStatus.Destroyed, entity, component, state);
    }

    private void raise(ComponentStatus status, Entity entity, Component component, TypeState state) {
        session.announcer.enqueue(session.announcer.eventFor(status, entity, component, state));
    }
}
