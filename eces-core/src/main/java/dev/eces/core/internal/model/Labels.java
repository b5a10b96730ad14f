package dev.eces.core.internal.model;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.reflection.Names;

/** Names entities and components in error messages, without calling a method that a user may have overridden. */
public final class Labels {

    private Labels() {}

    public static String of(Entity entity) {
        return Entities.id(entity) < 0 ? "an entity without an id" : "entity " + Entities.id(entity);
    }

    public static String typeOf(Object object) {
        return Names.of(object.getClass());
    }

    public static String of(Component component) {
        Entity entity = Components.entityOf(component);
        return entity == null ? "an unattached " + typeOf(component) : typeOf(component) + " of " + of(entity);
    }

    public static String attachedElsewhere(Component component, Entity target) {
        Entity holder = Components.entityOf(component);
        String problem = "Cannot attach " + typeOf(component) + " to " + of(target) + ": it is already attached to ";
        if (holder != null && Entities.home(holder) == null) {
            return problem + of(holder) + ", which is in no world but keeps its components. Take it off with "
                    + "entity.remove(" + typeOf(component) + ".class) first, or attach a clone.";
        }
        return problem + (holder == null ? "another entity" : of(holder))
                + ". Detach it there first, or attach a clone.";
    }
}
