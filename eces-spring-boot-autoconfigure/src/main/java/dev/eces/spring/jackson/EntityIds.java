package dev.eces.spring.jackson;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Entities as ids in JSON. The controller is asked for late, since a system may itself inject the JSON mapper. */
final class EntityIds {
    static final String EXPECTED = "expected the id of an entity that is in the world";

    private final Supplier<Controller> controller;

    EntityIds(Supplier<Controller> controller) {
        this.controller = controller;
    }

    /** Returns whether the class is an entity for which the user has no mix-in. */
    static boolean applyTo(Class<?> type, Function<Class<?>, @Nullable Class<?>> mixInOf) {
        for (Class<?> level = type; Entity.class.isAssignableFrom(level); level = level.getSuperclass()) {
            if (mixInOf.apply(level) != null) {
                return false;
            }
        }
        return Entity.class.isAssignableFrom(type);
    }

    /** Returns null unless the text is the id of a living entity of that class. */
    @Nullable
    Entity find(@Nullable String text, Class<?> type) {
        long id;
        try {
            id = Long.parseLong(text);
        } catch (NumberFormatException malformed) {
            return null;
        }
        Entity entity = controller.get().getEntity(id);
        return type.isInstance(entity) ? entity : null;
    }
}
