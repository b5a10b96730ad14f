package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Labels;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The waits for an attach. They hold nothing, so they stop neither a commit nor the tick. */
public final class Waiting {

    private Waiting() {}

    public static Component forComponent(Session session, Entity entity, ComponentType type) {
        Component present = session.reads.get(entity, type, session.space.isOpen());
        if (present != null) {
            return present;
        }
        String awaited = "a " + type + " on " + Labels.of(entity);
        return await(entity, awaited, () -> {
            boolean removed = Entities.id(entity) >= 0 && !Entities.livesIn(entity, session.world);
            Component found = session.reads.get(entity, type, session.space.isOpen());
            if (found == null) {
                session.activity.requireOpen();
                if (removed && !Entities.livesIn(entity, session.world)) {
                    throw new MapperException("Cannot wait for " + awaited + ": the entity is not in this world, so "
                            + "nothing can be attached to it. Use get, which returns null.");
                }
            }
            return found;
        });
    }

    /** An unattached component is in no world, so only the closing of all that the thread uses can end this wait. */
    public static Entity forEntity(Component component) {
        List<World> used = Sessions.ofThisThread().stream()
                .map(session -> session.world)
                .filter(world -> world.closing.isOpen())
                .toList();
        return await(component, "the entity of " + Labels.of(component), () -> {
            Entity entity = Components.entityOf(component);
            if (entity == null && !used.isEmpty() && used.stream().noneMatch(world -> world.closing.isOpen())) {
                used.get(0).session().activity.requireOpen();
            }
            return entity;
        });
    }

    /** Returns whether the calling thread has anything, in any world, that another may be waiting for. */
    public static boolean holdsLockOrWorld() {
        return Sessions.ofThisThread().stream().anyMatch(Session::holdsLockOrWorld);
    }

    private static <T> T await(Object subject, String awaited, Supplier<@Nullable T> question) {
        if (holdsLockOrWorld()) {
            throw new MapperException("Cannot wait for " + awaited + " while this thread holds a lock or the world, "
                    + "which could keep it from ever coming. Wait before the first read, or in an async listener.");
        }
        try {
            return Watchers.await(subject, question);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MapperException("Interrupted while waiting for " + awaited + ".", e);
        }
    }
}
