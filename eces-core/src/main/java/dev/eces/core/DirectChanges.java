package dev.eces.core;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.Locker;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The changes that have taken effect when they return: an entity's own methods, the engine's, and the creation of an
 * entity. They wait for other writers but not for readers.
 */
final class DirectChanges {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);
    /** The answer of a world that the entity left while the thread waited. */
    private static final Component LEFT = new Component();

    private final Session session;
    private final World world;
    private final Locker locker;

    DirectChanges(Session session) {
        this.session = session;
        this.world = session.world;
        this.locker = session.locker;
    }

    /** Puts a component in a type's slot, or with null takes that type out. Returns what was there. */
    static @Nullable Component put(Entity entity, Class<?> type, @Nullable Component next) {
        while (true) {
            World world = entity.world();
            Component previous = world == null
                    ? putInNoWorld(entity, ComponentType.of(type), next)
                    : world.session().direct.putHere(entity, world.types.stateOf(type), next);
            if (previous != LEFT) {
                return previous;
            }
        }
    }

    static void clear(Entity entity) {
        World world = entity.world();
        if (world == null || !world.session().direct.clearHere(entity)) {
            entity.componentList().forEach(component -> put(entity, component.getClass(), null));
        }
    }

    private static @Nullable Component putInNoWorld(Entity entity, ComponentType type, @Nullable Component next) {
        entity.guard();
        try {
            if (entity.world() != null) {
                return LEFT;
            }
            Component previous = displacedBy(entity, type, next);
            if (previous != next) {
                claim(next, entity);
                entity.fillSlot(type, previous, next);
                if (previous != null) {
                    LockWord.unclaim(previous);
                }
            }
            return previous;
        } finally {
            entity.unguard();
        }
    }

    private static @Nullable Component displacedBy(Entity entity, ComponentType type, @Nullable Component next) {
        return next == null ? type.find(entity) : type.occupant(entity);
    }

    private static void claim(@Nullable Component component, Entity entity) {
        if (component != null && !LockWord.tryClaim(component)) {
            throw new IllegalArgumentException(Labels.attachedElsewhere(component, entity));
        }
    }

    private @Nullable Component putHere(Entity entity, TypeState state, @Nullable Component next) {
        requireMayChange();
        if (locker.hasWorld()) {
            return applyPut(entity, state, next);
        }
        return change(
                () -> Stream.of(state.type.occupant(entity), next)
                        .filter(Objects::nonNull)
                        .forEach(locker.writes::want),
                () -> applyPut(entity, state, next));
    }

    private @Nullable Component applyPut(Entity entity, TypeState state, @Nullable Component next) {
        if (!entity.livesIn(world)) {
            return LEFT;
        }
        Component previous = displacedBy(entity, state.type, next);
        if (previous != next) {
            session.cascade.admit(previous != null && next != null ? 2 : 1);
            claim(next, entity);
            session.mutations.replace(entity, state, previous, next);
        }
        return previous;
    }

    /** Returns false if the entity has left the world. */
    private boolean clearHere(Entity entity) {
        requireMayChange();
        return change(() -> wantComponentsOf(entity), () -> {
            if (!entity.livesIn(world)) {
                return false;
            }
            List<Component> components = entity.componentList();
            session.cascade.admit(components.size());
            components.forEach(
                    component -> session.mutations.replace(entity, world.types.stateOf(component), component, null));
            return true;
        });
    }

    Entity create() {
        session.requireMayQueue();
        Entity entity = new Entity();
        return change(() -> {}, () -> {
            // Only entity listeners hear of an empty entity, so only then can creating one be part of a loop.
            session.cascade.admit(world.store.views.hasWatches() ? 1 : 0);
            session.mutations.addEntity(entity);
            session.space.noteCreated(entity);
            return entity;
        });
    }

    void addEntity(Entity entity) {
        requireMayChange();
        if (mustSchedule()) {
            world.schedule.add(entity, session);
            return;
        }
        change(() -> wantComponentsOf(entity), () -> {
            session.cascade.admit(Cascade.weightOf(entity));
            session.mutations.addEntity(entity);
            return entity;
        });
    }

    void removeEntity(Entity entity) {
        requireMayChange();
        if (mustSchedule()) {
            world.schedule.remove(entity, session);
        } else {
            removeNow(() -> List.of(entity));
        }
    }

    void removeEntities(Family family) {
        requireMayChange();
        if (mustSchedule()) {
            world.schedule.removeAll(family, session);
        } else {
            removeNow(() -> world.store.membersById(family));
        }
    }

    /** Removes the entities that a failed space created. It must not hide that failure with one of its own. */
    void takeBack(List<Entity> entities) {
        try {
            locked(() -> entities.forEach(this::wantComponentsOf), () -> {
                entities.forEach(session.mutations::removeEntity);
                return entities;
            });
        } catch (MapperException | ControllerException e) {
            LOG.warn("{} entities of a failed mapper space stay in the world. {}", entities.size(), e.getMessage());
        }
        session.leaveGate();
    }

    private void removeNow(Supplier<List<Entity>> chosen) {
        change(() -> chosen.get().forEach(this::wantComponentsOf), () -> {
            List<Entity> entities = chosen.get();
            session.cascade.admit(entities.stream()
                    .filter(entity -> entity.livesIn(world))
                    .mapToInt(Cascade::weightOf)
                    .sum());
            entities.forEach(session.mutations::removeEntity);
            return entities;
        });
    }

    private boolean mustSchedule() {
        return locker.hasWorld() && (world.store.views.isFrozen() || !world.schedule.isEmpty());
    }

    private void wantComponentsOf(Entity entity) {
        World home = entity.world();
        if (home == null || home == world) {
            entity.componentList().forEach(locker.writes::want);
        }
    }

    private void requireMayChange() {
        session.requireMayQueue();
        if (session.atomically.isInBody()) {
            throw new MapperException("Cannot change an entity directly in an atomically body or an atomic listener, "
                    + "which may run again. Use a mapper or controller.removeEntity, whose changes are queued.");
        }
    }

    private <T extends @Nullable Object> T change(Runnable wantLocks, Supplier<T> apply) {
        T result;
        try {
            result = locked(wantLocks, apply);
        } catch (Throwable failure) {
            session.announcer.announce(failure);
            throw failure;
        }
        session.announcer.announce(null);
        return result;
    }

    private <T extends @Nullable Object> T locked(Runnable wantLocks, Supplier<T> apply) {
        if (locker.hasWorld()) {
            return apply.get();
        }
        try {
            locker.enterBriefly(true);
            do {
                locker.writes.begin(true, true);
                wantLocks.run();
            } while (!locker.writes.complete());
            T result = apply.get();
            session.announcer.noteEntityListeners();
            return result;
        } finally {
            locker.writes.unlock(true);
        }
    }
}
