package dev.eces.core;

import dev.eces.core.internal.reflection.Names;

/** Names entities and components in error messages, without calling a method that a user may have overridden. */
final class Labels {

    private Labels() {}

    static String of(Entity entity) {
        return entity.id < 0 ? "an entity without an id" : "entity " + entity.id;
    }

    static String typeOf(Object object) {
        return Names.of(object.getClass());
    }

    static String of(Component component) {
        Entity entity = component.backReference();
        return entity == null ? "an unattached " + typeOf(component) : typeOf(component) + " of " + of(entity);
    }

    static String attachedElsewhere(Component component, Entity target) {
        Entity holder = component.backReference();
        return "Cannot attach " + typeOf(component) + " to " + of(target) + ": it is already attached to "
                + (holder == null ? "another entity" : of(holder)) + ". Detach it there first, or attach a clone.";
    }
}
