package dev.eces.core;

import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.Lockable;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.reflection.Handles;
import dev.eces.core.internal.reflection.Names;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Data on an entity. Extend it and add fields; change them in {@link Mapper#updateComponent}, or in code that has the
 * world to itself. A component is attached to one entity at a time.
 *
 * <p>The library compares components by identity and calls none of the methods that a subclass can override.
 */
public class Component extends Lockable implements Cloneable {
    private static final VarHandle ENTITY =
            Handles.field(MethodHandles.lookup(), Component.class, "entity", Entity.class);

    private transient volatile @Nullable Entity entity;

    /** Creates an unattached component. Never blocks; any thread may call it. */
    public Component() {}

    /**
     * Returns the entity: null before the first attach, and the last one after a detach. Never blocks; any thread may
     * call it.
     */
    public @Nullable Entity getEntity() {
        return entity;
    }

    /**
     * Returns the entity, and blocks without a time limit until there is one. Any thread may call it.
     *
     * @throws dev.eces.core.exceptions.MapperException if it would have to wait while the thread holds a lock or the
     *     world, or if the thread is interrupted
     */
    public Entity getWaitEntity() {
        Entity current = entity;
        return current != null ? current : Waiting.forEntity(this);
    }

    /**
     * Sets what {@link #getEntity()} returns without attaching anything, for a view over another component. Never
     * blocks; any thread may call it.
     */
    protected void setEntity(Entity entity) {
        pointTo(Objects.requireNonNull(entity, "entity must not be null"));
    }

    /**
     * Returns the entity's id, or -1 while there is no entity or it has no id. Never blocks; any thread may call it.
     */
    public long getId() {
        Entity current = entity;
        return current == null ? -1 : current.id;
    }

    /** Returns a shallow copy that is unattached and unlocked. Takes no lock; any thread may call it. */
    @Override
    public Component clone() {
        try {
            Component copy = (Component) super.clone();
            copy.entity = null;
            LockWord.reset(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the class and the entity's id, as in {@code Position@7}. Never blocks; any thread may call it. */
    @Override
    public String toString() {
        Entity current = entity;
        return Names.of(getClass()) + "@" + (current == null ? -1 : current.id);
    }

    final @Nullable Entity backReference() {
        return entity;
    }

    final void pointTo(Entity target) {
        ENTITY.setRelease(this, target);
        Watchers.wake(this);
    }
}
