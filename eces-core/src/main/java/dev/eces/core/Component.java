package dev.eces.core;

import dev.eces.core.internal.model.ComponentState;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.internal.session.Waiting;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Data on an entity. Extend it and add fields; change them in {@link Mapper#updateComponent}, or in code that has the
 * world to itself. A component is attached to one entity at a time.
 *
 * <p>Any thread may call its methods, and only {@link #getWaitEntity} blocks. The library compares components by
 * identity and calls none of the methods that a subclass can override.
 */
public class Component extends ComponentState implements Cloneable {

    /** Creates an unattached component. */
    public Component() {}

    /**
     * Returns the entity: null before the first attach, and the last one after a detach.
     */
    public @Nullable Entity getEntity() {
        return Components.entityOf(this);
    }

    /**
     * Returns the entity, and blocks without a time limit until there is one.
     *
     * @throws dev.eces.core.exceptions.MapperException if it would have to wait while the thread holds a lock or the
     *     world, or if the thread is interrupted
     */
    public Entity getWaitEntity() {
        Entity current = Components.entityOf(this);
        return current != null ? current : Waiting.forEntity(this);
    }

    /**
     * Sets what {@link #getEntity()} returns without attaching anything, for a view over another component.
     */
    protected void setEntity(Entity entity) {
        Components.pointTo(this, Objects.requireNonNull(entity, "entity must not be null"));
    }

    /**
     * Returns the entity's id, or -1 while there is no entity or it has no id.
     */
    public long getId() {
        Entity current = Components.entityOf(this);
        return current == null ? -1 : Entities.id(current);
    }

    /** Returns a shallow copy that is unattached and unlocked. Takes no lock. */
    @Override
    public Component clone() {
        try {
            Component copy = (Component) super.clone();
            Components.reset(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the class and the entity's id, as in {@code Position@7}. */
    @Override
    public String toString() {
        Entity current = Components.entityOf(this);
        return Names.of(getClass()) + "@" + (current == null ? -1 : Entities.id(current));
    }
}
