package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.commit.Wishes;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The changes that have taken effect when they return: an entity's own methods, the engine's, and the creation of an
 * entity. They wait for other writers but not for readers.
 */
public final class DirectChanges {
    private final Session session;
    private final World world;
    private final Locker locker;
    private final Changes changes = new Changes(Changes.Origin.DIRECT);

    /** What the last planner found in the slot that it was to change. */
    private @Nullable Component displaced;

    DirectChanges(Session session) {
        this.session = session;
        this.world = session.world;
        this.locker = session.locker;
    }

    /** Puts a component in a type's slot, or with null takes that type out. Returns what was there. */
    public static @Nullable Component put(Entity entity, Class<?> type, @Nullable Component next) {
        while (true) {
            Component previous = Entities.home(entity) instanceof World world
                    ? world.session().direct.putHere(entity, world.types.stateOf(type), next)
                    : Outsiders.put(entity, ComponentType.of(type), next);
            if (previous != Outsiders.MOVED) {
                return previous;
            }
        }
    }

    public static void clear(Entity entity) {
        if (Entities.home(entity) instanceof World world
                && world.session().direct.clearHere(entity)) {
            return;
        }
        Entities.components(entity).forEach(component -> put(entity, component.getClass(), null));
    }

    private @Nullable Component putHere(Entity entity, TypeState state, @Nullable Component next) {
        requireMayChange();
        if (locker.hasWorld()) {
            Component previous = findDisplaced(entity, state, next);
            if (previous == next
                    || previous == Outsiders.MOVED
                    || session.commit.tryPut(entity, state, previous, next)) {
                return previous;
            }
        } else {
            Component previous = state.type.displacedBy(next, entity);
            if (tryAlone(entity, state, previous, next)) {
                return previous;
            }
        }
        return putQueued(entity, state, next);
    }

    private boolean tryAlone(Entity entity, TypeState state, @Nullable Component previous, @Nullable Component next) {
        if (next != null) {
            return previous == null && session.loneSlot.tryDirectly(entity, state, next, true);
        }
        return previous != null && session.loneSlot.tryDirectly(entity, world.types.stateOf(previous), previous, false);
    }

    private @Nullable Component putQueued(Entity entity, TypeState state, @Nullable Component next) {
        return change(() -> {
            Component previous = findDisplaced(entity, state, next);
            displaced = previous;
            if (previous != next && previous != Outsiders.MOVED) {
                if (previous != null) {
                    queueDetach(entity, previous);
                }
                if (next != null) {
                    changes.add(Change.attach(entity, null, next, state));
                }
            }
        });
    }

    private @Nullable Component findDisplaced(Entity entity, TypeState state, @Nullable Component next) {
        return Entities.livesIn(entity, world) ? state.type.displacedBy(next, entity) : Outsiders.MOVED;
    }

    /** Returns false if the entity has left the world. */
    private boolean clearHere(Entity entity) {
        requireMayChange();
        Component outcome = change(() -> {
            displaced = Entities.livesIn(entity, world) ? null : Outsiders.MOVED;
            if (displaced == null) {
                Entities.components(entity).forEach(component -> queueDetach(entity, component));
            }
        });
        return outcome == null;
    }

    private void queueDetach(Entity entity, Component component) {
        changes.add(Change.detach(entity, component, world.types.stateOf(component)));
    }

    public Entity create() {
        session.requireMayQueue();
        Entity entity = new Entity();
        change(() -> changes.add(Change.addition(entity)));
        session.space.noteCreated(entity);
        return entity;
    }

    void addEntity(Entity entity) {
        requireMayChange();
        if (mustSchedule()) {
            world.schedule.add(entity, session);
        } else {
            change(() -> changes.add(Change.addition(entity)));
        }
    }

    void removeEntity(Entity entity) {
        requireMayChange();
        if (mustSchedule()) {
            world.schedule.remove(entity, session);
        } else {
            change(() -> changes.add(Change.removal(entity)));
        }
    }

    void removeEntities(Signature family) {
        requireMayChange();
        if (mustSchedule()) {
            world.schedule.removeAll(family, session);
        } else {
            change(() -> world.population.membersById(family).forEach(entity -> changes.add(Change.removal(entity))));
        }
    }

    /** Removes the entities that a failed space created. It must not hide that failure with one of its own. */
    void takeBack(List<Entity> entities) {
        Wishes removals = new Wishes(world.population);
        entities.forEach(entity -> removals.add(entity, false));
        Failures failures = new Failures();
        session.activity.exempt = true;
        try {
            removals.grant(session.commit, Changes.Origin.TAKE_BACK, failures);
        } catch (MapperException timeout) {
            failures.add(timeout);
        } finally {
            session.activity.exempt = false;
        }
        Throwable failure = failures.take();
        if (failure != null) {
            Logs.CORE.warn(
                    "{} entities of a failed mapper space stay in the world. {}",
                    entities.stream().filter(Entities::isAlive).count(),
                    failure.getMessage());
        }
        session.reads.leaveGate();
    }

    private boolean mustSchedule() {
        return locker.hasWorld() && (world.population.views.isFrozen() || !world.schedule.isEmpty());
    }

    private void requireMayChange() {
        session.requireMayQueue();
        if (session.atomically.isInBody()) {
            throw new MapperException("Cannot change an entity directly in an atomically body or an atomic listener, "
                    + "which may run again. Use a mapper or controller.removeEntity, whose changes are queued.");
        }
    }

    /** Commits what the planner queues, announces it, and returns what the planner found displaced. */
    private @Nullable Component change(Runnable planner) {
        Throwable failure = null;
        try {
            session.commit.runDirect(changes, planner);
        } catch (Throwable e) {
            failure = e;
        }
        Component found = displaced;
        displaced = null;
        changes.clear();
        session.announcer.announce(failure);
        return found;
    }
}
