package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;

/** Answers {@code isAlive}, which an entity is asked without a word of the world or the space that the caller is in. */
public final class Presence {
    private Presence() {}

    public static boolean isAlive(Entity entity) {
        boolean alive = Entities.isAlive(entity);
        // One that is in no world may come into any.
        if (alive && Entities.lastHome(entity) instanceof World world) {
            Session session = world.usesAtomically ? world.sessions.existing() : null;
            if (session != null) {
                session.lookups.sawPresence(entity, alive);
            }
        } else {
            Sessions.forEachOfThisThread(session -> session.lookups.sawPresence(entity, alive));
        }
        return alive;
    }
}
