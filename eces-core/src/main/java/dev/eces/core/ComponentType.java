package dev.eces.core;

import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.internal.bridge.ComponentLookup;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.internal.storage.Slot;
import dev.eces.core.internal.storage.Slots;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What is known of a component class in every world. Only the class itself holds it, so it pins no class loader. */
final class ComponentType implements Slot, ComponentLookup {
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

    final Class<? extends Component> type;
    final int id = NEXT_ID.getAndIncrement();
    /** The class that names the slot: this one or an ancestor. */
    final Class<?> slotClass;
    /** Whether subclasses go to the same slot. */
    final boolean slotIsShared;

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

    static ComponentType of(Class<?> type) {
        return TYPES.get(type);
    }

    static ComponentType ofInstance(Object component) {
        return of(component.getClass());
    }

    /** For a class that a user passed in, where erasure or a raw type may have let anything through. */
    static ComponentType named(Class<?> type) {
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
    Component occupant(Entity entity) {
        return (Component) (slotIsShared ? Slots.get(entity, this) : Slots.ofClass(entity, type, slotId));
    }

    @Override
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
}
