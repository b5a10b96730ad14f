package dev.eces.core.internal.apply;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.storage.IdDirectory;
import dev.eces.core.internal.storage.Marks;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.views.Debt;
import dev.eces.core.internal.views.Views;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The entities of one world, and the views over them. Changed under the structure lock, or with the world. */
public final class Population {
    public final Home home;
    public final TypeStates types;

    /** May be read without a lock. */
    public final IdDirectory<Entity> entities = new IdDirectory<>();

    public final Places places = new Places();
    public final Views views;

    /** For whoever holds the structure lock, who leaves them empty. */
    public final Marks scratchMarks = new Marks();

    private final AtomicLong size = new AtomicLong();
    /** Written under the structure lock. Whoever has seen an entity sees a value above its id. */
    private final AtomicLong nextId = new AtomicLong();

    public Population(Home home, TypeStates types, Supplier<Debt> debtOfThisThread) {
        this.home = home;
        this.types = types;
        this.views = new Views(home, entities, places, debtOfThisThread);
    }

    /** May be read without a lock. */
    public long size() {
        return size.getOpaque();
    }

    public List<Entity> membersById(Signature family) {
        return Entities.sortedById(views.members(family));
    }

    void fillSlot(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        Entities.fillSlot(entity, state.type, occupant, next);
        if (next == null) {
            places.valueLeft(entity);
        }
        views.slotChanged(entity, state.type);
    }

    /** The entity must be reserved. */
    void admit(Entity entity) {
        places.assign(entity);
        // An id is unique only in the world that gave it.
        Entities.enter(entity, home, Entities.lastHome(entity) == home ? Entities.id(entity) : takeId());
        entities.put(Entities.id(entity), entity);
        size.setOpaque(size.getPlain() + 1);
        views.entityCame(entity);
    }

    void dismiss(Entity entity) {
        types.indexes.links.forget(entity);
        entities.remove(Entities.id(entity));
        size.setOpaque(size.getPlain() - 1);
        places.vacate(entity);
        views.entityWent(entity);
        Entities.markOutside(entity);
        Watchers.wake(entity);
    }

    private long takeId() {
        long id = nextId.getPlain();
        nextId.setOpaque(id + 1);
        return id;
    }

    /** May be read without a lock. */
    public long nextId() {
        return nextId.getOpaque();
    }

    public void skipIdsBelow(long id) {
        nextId.setOpaque(Math.max(id, nextId.getPlain()));
    }

    /**
     * Returns the id that an entity has here, or will have if it is added. One of another world gets an id of nobody's.
     */
    public long idAhead(Entity entity) {
        if (Entities.lastHome(entity) == home) {
            return Entities.id(entity);
        }
        long id = takeId();
        Entities.tryName(entity, home, id);
        return id;
    }
}
