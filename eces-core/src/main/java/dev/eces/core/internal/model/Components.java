package dev.eces.core.internal.model;

import dev.eces.core.Entity;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and writes the hidden state of components, without calling a method that a user may have overridden. */
public final class Components {
    private static final VarHandle ENTITY =
            Handles.field(MethodHandles.lookup(), ComponentState.class, "entity", Entity.class);

    private Components() {}

    /** Returns the entity that the component is on, or was on last. */
    public static @Nullable Entity entityOf(ComponentState component) {
        return component.entity;
    }

    /** Returns the component's entity if the component is in that world, and otherwise null. */
    public static @Nullable Entity entityIn(ComponentState component, Home home) {
        Entity entity = component.entity;
        return entity != null && LockWord.isClaimed(component) && Entities.livesIn(entity, home) ? entity : null;
    }

    public static void pointTo(ComponentState component, Entity entity) {
        ENTITY.setRelease(component, entity);
        Watchers.wake(component);
    }

    /** Makes a copy that no other thread has seen unattached and unlocked. */
    public static void reset(ComponentState copy) {
        copy.entity = null;
        LockWord.reset(copy);
    }

    /** Returns the entity of a component that is in a world. */
    public static Entity hostOf(ComponentState component) {
        return Objects.requireNonNull(component.entity);
    }
}
