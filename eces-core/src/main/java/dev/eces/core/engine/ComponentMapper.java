package dev.eces.core.engine;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.ComponentType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads one component type from entities of any world, in constant time and with no lock. Made for systems, which have
 * the world to themselves; on other threads the component's fields may be changing. No method blocks, and any thread
 * may call each.
 *
 * @param <C> the component type
 */
public final class ComponentMapper<C extends Component> {
    private static final ClassValue<ComponentMapper<?>> MAPPERS = new ClassValue<>() {
        @Override
        protected ComponentMapper<?> computeValue(Class<?> type) {
            return new ComponentMapper<>(ComponentType.named(type));
        }
    };

    private final ComponentType lookup;

    private ComponentMapper(ComponentType lookup) {
        this.lookup = lookup;
    }

    /** Returns the mapper for a type. */
    @SuppressWarnings("unchecked")
    public static <C extends Component> ComponentMapper<C> getFor(Class<C> type) {
        return (ComponentMapper<C>) MAPPERS.get(Objects.requireNonNull(type, "type must not be null"));
    }

    /** Returns the entity's component, or null. */
    @SuppressWarnings("unchecked")
    public @Nullable C get(Entity entity) {
        return (C) lookup.find(Objects.requireNonNull(entity, "entity must not be null"));
    }

    /** Returns whether the entity has such a component. */
    public boolean has(Entity entity) {
        return get(entity) != null;
    }
}
