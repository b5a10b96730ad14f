package dev.eces.core;

import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.reflection.Handles;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.internal.storage.Slots;
import dev.eces.core.internal.storage.Slotted;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An id that components attach to.
 *
 * <p>Beside the mappers, an entity has direct methods. They have taken effect when they return and are no part of a
 * mapper space's transaction. Any thread may call them. On an entity in a world they block for another thread's system
 * or commit, but not for read locks. Unless a space or a system is open on the thread, they then run the listeners, and
 * block for those as {@link MapperSpace#close()} does. They throw {@link dev.eces.core.exceptions.MapperException} in
 * an update job or an {@code atomically} body.
 */
public class Entity extends Slotted implements Comparable<Entity> {

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private static final VarHandle ALIVE = Handles.field(LOOKUP, Entity.class, "alive", boolean.class);
    private static final VarHandle GUARDED = Handles.field(LOOKUP, Entity.class, "guarded", boolean.class);

    /** See {@link LocalCells}. */
    volatile LocalCells.@Nullable Cell @Nullable [] locals;

    // Written before alive is set, which publishes them.
    long id = -1;
    /** The world that it is in, or was in last. */
    @Nullable
    World home;

    /** The last of the additions and removals that wait for a system's end: one of {@link Schedule}'s constants. */
    byte scheduled;

    volatile boolean removing;

    private volatile boolean alive;

    @SuppressWarnings("unused") // Used through GUARDED.
    private volatile boolean guarded;

    /**
     * Creates an entity that is in no world yet. Add it with {@code Engine.addEntity}. Never blocks; any thread may
     * call it.
     */
    public Entity() {}

    /** Returns the id, or -1 until the entity is first added to a world. Never blocks; any thread may call it. */
    public long getId() {
        return id;
    }

    /** Returns whether the entity is in a world now. Never blocks; any thread may call it. */
    public boolean isAlive() {
        return alive;
    }

    /**
     * Attaches a component in the place of whatever holds its slot, and returns this entity. Adding the instance that
     * is already there does nothing. A direct method: any thread may call it, and it may block as the class describes.
     *
     * @throws IllegalArgumentException if the component is attached to another entity
     */
    public Entity add(Component component) {
        Objects.requireNonNull(component, "component must not be null");
        DirectChanges.put(this, component.getClass(), component);
        return this;
    }

    /** Does what {@link #add} does, blocking as it does, and returns the component. Any thread may call it. */
    public <C extends Component> C addAndReturn(C component) {
        add(component);
        return component;
    }

    /**
     * Detaches the component of a type and returns it, or null if there is none. A direct method: any thread may call
     * it, and it may block as the class describes.
     */
    public <C extends Component> @Nullable C remove(Class<C> type) {
        Objects.requireNonNull(type, "type must not be null");
        return type.cast(DirectChanges.put(this, type, null));
    }

    /**
     * Detaches all components as one. A direct method: any thread may call it, and it may block as the class describes.
     */
    public void removeAll() {
        DirectChanges.clear(this);
    }

    /** Returns the component of a type, or null. Takes no lock and never blocks; any thread may call it. */
    public <C extends Component> @Nullable C getComponent(Class<C> type) {
        Component found = ComponentType.named(type).find(this);
        return type.cast(found);
    }

    /**
     * Returns the components that the entity has now, in no particular order. Takes no lock and never blocks; any
     * thread may call it.
     */
    public ImmutableArray<Component> getComponents() {
        Rows<Component> rows = new Rows<>();
        rows.replaceAll(componentList());
        return new ImmutableArray<>(rows);
    }

    /**
     * Returns whether an {@code Engine.removeEntity} waits for the running system to end. Never blocks; meant for the
     * thread that has the world.
     */
    public boolean isScheduledForRemoval() {
        return scheduled == Schedule.REMOVAL;
    }

    /** Returns whether the entity's removal is being announced to listeners. Never blocks; any thread may call it. */
    public boolean isRemoving() {
        return removing;
    }

    /** Orders entities by id. Never blocks; any thread may call it. */
    @Override
    public int compareTo(Entity other) {
        return Long.compare(id, other.id);
    }

    /** Returns the id as in {@code Entity@7}. Never blocks; any thread may call it. */
    @Override
    public String toString() {
        return "Entity@" + id;
    }

    /** Returns the reused number by which the home's views find the entity's row. */
    final int place() {
        return Places.of(this);
    }

    /** Returns the world that the entity is in now. */
    final @Nullable World world() {
        return alive ? home : null;
    }

    @SuppressWarnings("ReferenceEquality")
    final boolean livesIn(World world) {
        return alive && home == world;
    }

    final void markAlive(boolean value) {
        ALIVE.setRelease(this, value);
    }

    final List<Component> componentList() {
        return Slots.values(this, Component.class);
    }

    /**
     * Changes one slot from its present occupant to the next. Either may be null. Needs the world's structure lock
     * while the entity is alive, and otherwise the guard.
     */
    final void fillSlot(ComponentType slot, @Nullable Component occupant, @Nullable Component next) {
        if (next != null) {
            next.pointTo(this);
        }
        if (occupant != null) {
            Slots.replace(this, slot, occupant, next);
        } else if (next != null) {
            Slots.add(this, slot, next, ComponentType::ofInstance);
        }
        Watchers.wake(this);
    }

    /** Takes a spin lock for what no world's lock covers. Nothing done under it waits or calls a user's code. */
    @SuppressWarnings("ThreadPriorityCheck") // The holder may have been preempted, and needs a core to finish.
    final void guard() {
        while (!GUARDED.compareAndSet(this, false, true)) {
            Thread.yield();
        }
    }

    final void unguard() {
        GUARDED.setRelease(this, false);
    }
}
