package dev.eces.core;

import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.storage.IdDirectory;
import dev.eces.core.internal.storage.Places;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entities of one world, and the views over them. Changed under the structure lock, or with the world. */
final class Store {
    /** May be read without a lock. */
    final IdDirectory<Entity> entities = new IdDirectory<>();

    final Places places = new Places();
    final Views views;
    final Watches watches;

    private final World world;
    private final AtomicLong size = new AtomicLong();
    private long nextId;

    Store(World world) {
        this.world = world;
        this.views = new Views(world, this);
        this.watches = new Watches(world, this);
    }

    /** May be read without a lock. */
    long size() {
        return size.getOpaque();
    }

    void fillSlot(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        entity.fillSlot(state.type, occupant, next);
        if (next == null) {
            places.valueLeft(entity);
        }
        views.slotChanged(entity, state.type);
    }

    /** Throws, with nothing changed, if the entity is in a world. */
    void admit(Entity entity) {
        entity.guard();
        try {
            if (entity.world() != null || entity.place() != Places.NONE) {
                throw alreadyInAWorld(entity);
            }
            // An id is unique only in the world that gave it.
            if (entity.home != world) {
                entity.home = world;
                entity.id = nextId++;
            }
            places.assign(entity);
            entity.markAlive(true);
        } finally {
            entity.unguard();
        }
        if (entity.removing) {
            entity.removing = false;
        }
        entities.put(entity.id, entity);
        size.setOpaque(size.getPlain() + 1);
        views.entityCame(entity);
    }

    void dismiss(Entity entity) {
        entities.remove(entity.id);
        size.setOpaque(size.getPlain() - 1);
        places.vacate(entity);
        views.entityWent(entity);
        entity.markAlive(false);
        Watchers.wake(entity);
    }

    /** Returns the entities that pass a test, in the order of their ids. */
    List<Entity> scan(Predicate<Entity> test) {
        List<Entity> found = new ArrayList<>();
        entities.visitFrom(0, entity -> !test.test(entity) || found.add(entity));
        return found;
    }

    List<Entity> membersById(Family family) {
        return sortedById(views.members(family));
    }

    static List<Entity> sortedById(List<Entity> entities) {
        entities.sort(Comparator.comparingLong(entity -> entity.id));
        return entities;
    }

    static IllegalArgumentException alreadyInAWorld(Entity entity) {
        return new IllegalArgumentException("Cannot add " + Labels.of(entity)
                + ": it is already in a world, or waits to be added. Remove it first, or add a new entity.");
    }
}
