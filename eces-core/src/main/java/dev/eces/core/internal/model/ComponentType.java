package dev.eces.core.internal.model;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.internal.storage.Slot;
import dev.eces.core.internal.storage.Slots;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What is known of a component class in every world. Only the class itself holds it, so it pins no class loader. */
public final class ComponentType implements Slot {
    private static final AtomicInteger NEXT_ID = new AtomicInteger();
    private static final ClassValue<ComponentType> TYPES = new ClassValue<>() {
        @Override
        protected ComponentType computeValue(Class<?> type) {
            if (!Component.class.isAssignableFrom(type)) {
                throw new IllegalArgumentException(
                        type.getName() + " is not a component type. Make it extend " + Component.class.getName() + ".");
            }
            return new ComponentType(type.asSubclass(Component.class));
        }
    };

    public final Class<? extends Component> type;
    public final int id = NEXT_ID.getAndIncrement();
    /** The class that names the slot: this one or an ancestor. */
    public final Class<?> slotClass;
    /** Whether subclasses go to the same slot. */
    public final boolean slotIsShared;

    private final int slotId;

    private ComponentType(Class<? extends Component> type) {
        Class<?> annotated = type;
        while (annotated != null && annotated.getDeclaredAnnotation(ComponentBelongsTo.class) == null) {
            annotated = annotated.getSuperclass();
        }
        this.type = type;
        this.slotIsShared = annotated != null;
        this.slotClass = annotated == null ? type : annotated;
        this.slotId = slotClass == type ? id : of(slotClass).id;
    }

    public static ComponentType of(Class<?> type) {
        return TYPES.get(type);
    }

    public static ComponentType ofInstance(Object component) {
        return of(component.getClass());
    }

    /** For a class that a user passed in, where erasure or a raw type may have let anything through. */
    public static ComponentType named(Class<?> type) {
        return of(Objects.requireNonNull(type, "type must not be null"));
    }

    @Override
    public int number() {
        return slotId;
    }

    @Override
    public boolean holds(Object component) {
        Class<?> actual = component.getClass();
        return actual == type || (slotIsShared && slotClass.isAssignableFrom(actual) && of(actual).slotId == slotId);
    }

    /** Returns whatever is in this type's slot, which may be a base class or a sibling class. */
    @Nullable
    public Component occupant(Entity entity) {
        return (Component) (slotIsShared ? Slots.get(entity, this) : Slots.ofClass(entity, type, slotId));
    }

    public @Nullable Component find(Entity entity) {
        Object exact = Slots.ofClass(entity, type, slotId);
        return exact != null || !slotIsShared ? (Component) exact : search(entity);
    }

    private @Nullable Component search(Entity entity) {
        Component occupant = occupant(entity);
        return occupant != null && type.isInstance(occupant) ? occupant : null;
    }

    @Override
    public String toString() {
        return Names.of(type);
    }

    /** Returns what would have to leave for a component of this type, or for none. */
    public @Nullable Component displacedBy(@Nullable Component next, Entity entity) {
        return next == null ? find(entity) : occupant(entity);
    }
}
