package dev.eces.core.engine;

import dev.eces.core.Entity;

/**
 * Hears entities enter and leave a family. It runs with the world to itself, on the thread that made the change or the
 * next one to have the world. For each entity, the two calls strictly alternate. Whatever blocks here holds up every
 * other thread.
 */
public interface EntityListener {

    /** The entity has entered the family. */
    void entityAdded(Entity entity);

    /** The entity has left the family, by losing or gaining a component or by its removal from the world. */
    void entityRemoved(Entity entity);
}
