package dev.eces.core.internal.model;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.reflection.Handles;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.storage.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the hidden state of entities, without calling a method that a user may have overridden. */
public final class Entities {
    // The last of an entity's additions and removals that wait for a system's end.
    public static final byte UNSCHEDULED = 0;
    public static final byte ADDITION = 1;
    public static final byte REMOVAL = 2;

    private static final byte OUTSIDE = 0;
    private static final byte RESERVED = 1;
    private static final byte ALIVE = 2;
    /** Alive, and in a commit that only shares the structure lock. */
    private static final byte CHANGING = 3;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final VarHandle PRESENCE = Handles.field(LOOKUP, EntityState.class, "presence", byte.class);
    private static final VarHandle GUARDED = Handles.field(LOOKUP, EntityState.class, "guarded", boolean.class);

    private Entities() {}

    public static long id(EntityState entity) {
        return entity.id;
    }

    public static boolean isAlive(EntityState entity) {
        return entity.presence >= ALIVE;
    }

    /** Returns the world that the entity is in now. */
    public static @Nullable Home home(EntityState entity) {
        return isAlive(entity) ? entity.home : null;
    }

    /** Returns the world that the entity is in, or was in last. */
    public static @Nullable Home lastHome(EntityState entity) {
        return entity.home;
    }

    public static boolean livesIn(EntityState entity, Home home) {
        return isAlive(entity) && entity.home == home;
    }

    /** Returns whether the entity's components may be changed under its guard alone. */
    public static boolean isOutside(EntityState entity) {
        return entity.presence == OUTSIDE;
    }

    /**
     * Keeps an entity that is in no world as it is, and out of all other worlds, until {@link #enter} or
     * {@link #markOutside}. Returns false if a world has it, or still has a place for it.
     */
    public static boolean tryReserve(EntityState entity) {
        guard(entity);
        boolean free = isOutside(entity) && Places.of(entity) == Places.NONE;
        if (free) {
            PRESENCE.setRelease(entity, RESERVED);
        }
        unguard(entity);
        return free;
    }

    /** Makes a reserved entity alive. */
    public static void enter(EntityState entity, Home home, long id) {
        entity.home = home;
        entity.id = id;
        if (entity.removing) {
            entity.removing = false;
        }
        PRESENCE.setRelease(entity, ALIVE);
    }

    public static void markOutside(EntityState entity) {
        PRESENCE.setRelease(entity, OUTSIDE);
    }

    public static byte scheduled(EntityState entity) {
        return entity.scheduled;
    }

    public static boolean awaitsAddition(EntityState entity) {
        return entity.scheduled == ADDITION && isOutside(entity);
    }

    public static void setScheduled(EntityState entity, byte step) {
        entity.scheduled = step;
    }

    public static boolean isRemoving(EntityState entity) {
        return entity.removing;
    }

    public static void setRemoving(EntityState entity, boolean removing) {
        entity.removing = removing;
    }

    public static @Nullable Object @Nullable [] locals(EntityState entity) {
        return entity.locals;
    }

    public static void setLocals(EntityState entity, @Nullable Object @Nullable [] locals) {
        entity.locals = locals;
    }

    public static List<Component> components(EntityState entity) {
        return Slots.values(entity, Component.class);
    }

    /** Sorts the list, and returns it. */
    public static List<Entity> sortedById(List<Entity> entities) {
        entities.sort(Comparator.comparingLong(Entities::id));
        return entities;
    }

    /**
     * Changes one slot from its present occupant to the next. Either may be null. Needs the guard while the entity is
     * in no world, and otherwise {@link #tryBeginChange} or the structure of its world to itself.
     */
    public static void fillSlot(
            Entity entity, ComponentType slot, @Nullable Component occupant, @Nullable Component next) {
        if (next != null) {
            Components.pointTo(next, entity);
        }
        if (occupant != null) {
            Slots.replace(entity, slot, occupant, next);
        } else if (next != null) {
            Slots.add(entity, slot, next, ComponentType::ofInstance);
        }
        Watchers.wake(entity);
    }

    /**
     * Keeps the other sharers of a world's structure lock off one of its entities. The caller must be one, so that the
     * entity can neither come nor go. Unlike the guard, this is never spun on, and so may be held around a user's code.
     */
    public static boolean tryBeginChange(EntityState entity, Home home) {
        return livesIn(entity, home) && PRESENCE.compareAndSet(entity, ALIVE, CHANGING);
    }

    public static boolean isChanging(EntityState entity) {
        return entity.presence == CHANGING;
    }

    public static void endChange(EntityState entity) {
        PRESENCE.setRelease(entity, ALIVE);
    }

    /** Takes a spin lock for what no world's lock covers. Nothing done under it waits or calls a user's code. */
    @SuppressWarnings("ThreadPriorityCheck") // The holder may have been preempted, and needs a core to finish.
    public static void guard(EntityState entity) {
        while (!GUARDED.compareAndSet(entity, false, true)) {
            Thread.yield();
        }
    }

    public static void unguard(EntityState entity) {
        GUARDED.setRelease(entity, false);
    }

    /** Gives an entity that is in no world the id that it is to have in one. Returns false if a world has it. */
    public static boolean tryName(EntityState entity, Home home, long id) {
        guard(entity);
        boolean free = isOutside(entity) && Places.of(entity) == Places.NONE;
        if (free) {
            entity.id = id;
            entity.home = home;
        }
        unguard(entity);
        return free;
    }

    /** Returns the id that an entity which is in no world would have in this one, or -1. */
    public static long idOutside(EntityState entity, Home home) {
        guard(entity);
        long id = isOutside(entity) && entity.home == home ? entity.id : -1;
        unguard(entity);
        return id;
    }
}
