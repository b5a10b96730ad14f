package dev.eces.core;

import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.EntityState;
import dev.eces.core.internal.model.ReadOnly;
import dev.eces.core.internal.session.DirectChanges;
import dev.eces.core.internal.session.Presence;
import dev.eces.core.internal.storage.Rows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An id that components attach to. Any thread may call its methods, and only the direct ones block.
 *
 * <p>Beside the mappers, an entity has direct methods. They have taken effect when they return and are no part of a
 * mapper space's transaction. On an entity in a world they block for another thread's system
 * or commit, but not for read locks. Unless a space or a system is open on the thread, they then run the listeners, and
 * block for those as {@link MapperSpace#close()} does. They throw {@link dev.eces.core.exceptions.MapperException} in
 * an update job or an {@code atomically} body.
 */
public class Entity extends EntityState implements Comparable<Entity> {

    /**
     * Creates an entity that is in no world yet. Add it with {@code Engine.addEntity}.
     */
    public Entity() {}

    /** Returns the id, or -1 until the entity is first added to a world. */
    public long getId() {
        return Entities.id(this);
    }

    /** Returns whether the entity is in a world now. {@link Controller#atomically(Runnable)} validates the answer. */
    public boolean isAlive() {
        return Presence.isAlive(this);
    }

    /**
     * Attaches a component in the place of whatever holds its slot, and returns this entity. Adding the instance that
     * is already there does nothing. A direct method.
     *
     * @throws IllegalArgumentException if the component is attached to another entity
     * @throws dev.eces.core.exceptions.MapperException if a key is taken, or a link would dangle
     */
    public Entity add(Component component) {
        Objects.requireNonNull(component, "component must not be null");
        DirectChanges.put(this, component.getClass(), component);
        return this;
    }

    /** Does what {@link #add} does, blocking as it does, and returns the component. */
    public <C extends Component> C addAndReturn(C component) {
        add(component);
        return component;
    }

    /**
     * Detaches the component of a type and returns it, or null if there is none. A direct method.
     */
    public <C extends Component> @Nullable C remove(Class<C> type) {
        Objects.requireNonNull(type, "type must not be null");
        return type.cast(DirectChanges.put(this, type, null));
    }

    /**
     * Detaches all components as one. A direct method.
     */
    public void removeAll() {
        DirectChanges.clear(this);
    }

    /** Returns the component of a type, or null. Takes no lock. */
    public <C extends Component> @Nullable C getComponent(Class<C> type) {
        Component found = ComponentType.named(type).find(this);
        return type.cast(found);
    }

    /**
     * Returns the components that the entity has now, in no particular order. Takes no lock.
     */
    public ImmutableArray<Component> getComponents() {
        Rows<Component> rows = new Rows<>();
        rows.replaceAll(Entities.components(this));
        return ReadOnly.of(rows);
    }

    /**
     * Returns whether an {@code Engine.removeEntity} waits for the running system to end. Meant for the thread that has
     * the world.
     */
    public boolean isScheduledForRemoval() {
        return Entities.scheduled(this) == Entities.REMOVAL;
    }

    /** Returns whether the entity's removal is being announced to listeners. */
    public boolean isRemoving() {
        return Entities.isRemoving(this);
    }

    /** Orders entities by id. */
    @Override
    public int compareTo(Entity other) {
        return Long.compare(Entities.id(this), Entities.id(other));
    }

    /** Returns the id as in {@code Entity@7}. */
    @Override
    public String toString() {
        return "Entity@" + Entities.id(this);
    }
}
