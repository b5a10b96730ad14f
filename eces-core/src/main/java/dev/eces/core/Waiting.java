package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.Watchers;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The waits for an attach. They hold nothing, so they stop neither a commit nor the tick. */
final class Waiting {

    private Waiting() {}

    static Component forComponent(Session session, Entity entity, ComponentType type) {
        Component present = session.reads.get(entity, type);
        if (present != null) {
            return present;
        }
        String awaited = "a " + type + " on " + Labels.of(entity);
        return await(entity, awaited, () -> {
            boolean removed = entity.id >= 0 && !entity.livesIn(session.world);
            Component found = session.reads.get(entity, type);
            if (found == null) {
                session.world.requireOpen();
                if (removed && !entity.livesIn(session.world)) {
                    throw new MapperException("Cannot wait for " + awaited + ": the entity is not in this world, so "
                            + "nothing can be attached to it. Use get, which returns null.");
                }
            }
            return found;
        });
    }

    /** An unattached component is in no world, so only the closing of all that the thread uses can end this wait. */
    static Entity forEntity(Component component) {
        List<World> used = Sessions.ofThisThread().stream()
                .map(session -> session.world)
                .filter(world -> !world.isClosed())
                .toList();
        return await(component, "the entity of " + Labels.of(component), () -> {
            Entity entity = component.backReference();
            if (entity == null && !used.isEmpty() && used.stream().allMatch(World::isClosed)) {
                used.get(0).requireOpen();
            }
            return entity;
        });
    }

    private static <T> T await(Object subject, String awaited, Supplier<@Nullable T> question) {
        if (Sessions.ofThisThread().stream().anyMatch(Session::holdsLockOrWorld)) {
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
