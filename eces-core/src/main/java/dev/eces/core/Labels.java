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
        String problem = "Cannot attach " + typeOf(component) + " to " + of(target) + ": it is already attached to ";
        if (holder != null && holder.world() == null) {
            return problem + of(holder) + ", which is in no world but keeps its components. Take it off with "
                    + "entity.remove(" + typeOf(component) + ".class) first, or attach a clone.";
        }
        return problem + (holder == null ? "another entity" : of(holder))
                + ". Detach it there first, or attach a clone.";
    }
}
