package dev.eces.core.engine;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.session.EngineAccess;
import dev.eces.core.internal.views.View;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tick side of one {@link Controller}: the same entities and components, driven by time.
 *
 * <p>A system's update, an entity listener and {@link #exclusively} have the world to themselves. While they run, views
 * and queries keep still and the engine's additions and removals wait, in call order; all of it settles before the next
 * system starts. Anywhere else, an addition or removal has taken effect when it returns, blocks for another thread's
 * system or commit and, unless a mapper space is open, runs the listeners and blocks for those as
 * {@link dev.eces.core.MapperSpace#close()} does.
 *
 * <p>Any thread may call each method, the changing ones outside update jobs and {@code parallelForEach}, and none
 * blocks unless it says so. Live views and queries are for code that has the world to itself, and for programs with one
 * thread; other threads use {@link Controller#find}.
 *
 * <p>The first request for a view or a query scans the world. That, and adding or removing an entity listener, blocks
 * for another thread's system or commit.
 */
public class Engine {
    private static final Family EVERYTHING = Family.all().get();

    final EngineAccess world;

    private final Controller controller;
    private final SystemList systems;
    private final Ticks ticks;
    private final EntityListeners listeners;

    /** Creates an engine with a controller of its own. */
    public Engine() {
        this(new Controller());
    }

    /**
     * Creates the engine of a controller.
     *
     * @throws dev.eces.core.exceptions.ControllerException if the controller has an engine, or is closed
     */
    public Engine(Controller controller) {
        this.controller = Objects.requireNonNull(controller, "controller must not be null");
        this.world = new EngineAccess(controller);
        this.systems = new SystemList(this);
        this.ticks = new Ticks(world, systems);
        this.listeners = new EntityListeners(world);
        world.atClose(systems::close);
    }

    /** Returns the controller; closing it ends the engine. */
    public Controller getController() {
        return controller;
    }

    /** Returns a new entity that is not added yet. */
    public Entity createEntity() {
        return new Entity();
    }

    /**
     * Adds an entity and raises {@code New} for its components. One that was removed from this world keeps its id.
     *
     * @throws IllegalArgumentException if the entity is in a world, or waits to be added
     */
    public void addEntity(Entity entity) {
        world.addEntity(Objects.requireNonNull(entity, "entity must not be null"));
    }

    /** Removes an entity, which keeps its components. Does nothing if it is not in this world. */
    public void removeEntity(Entity entity) {
        world.removeEntity(Objects.requireNonNull(entity, "entity must not be null"));
    }

    /** Removes the entities that are in the world or wait to be added. */
    public void removeAllEntities() {
        world.removeEntities(EVERYTHING);
    }

    /** Removes the entities that match a family now. */
    public void removeAllEntities(Family family) {
        world.removeEntities(Objects.requireNonNull(family, "family must not be null"));
    }

    /** Returns a live view of all entities. */
    public ImmutableArray<Entity> getEntities() {
        return getEntitiesFor(EVERYTHING);
    }

    /** Returns a live view of a family, in no particular order. The world keeps it up to date from then on. */
    public ImmutableArray<Entity> getEntitiesFor(Family family) {
        return viewOf(family).entities();
    }

    final View viewOf(Family family) {
        return world.view(Set.of(Objects.requireNonNull(family, "family must not be null")), List.of());
    }

    /** Returns the live query of the entities with one type. */
    public <A extends Component> Query1<A> query(Class<A> a) {
        return new Query1<>(Table.of(world, a));
    }

    /** Returns the live query of the entities with two types. */
    public <A extends Component, B extends Component> Query2<A, B> query(Class<A> a, Class<B> b) {
        return new Query2<>(Table.of(world, a, b));
    }

    /** Returns the live query of the entities with three types. */
    public <A extends Component, B extends Component, C extends Component> Query3<A, B, C> query(
            Class<A> a, Class<B> b, Class<C> c) {
        return new Query3<>(Table.of(world, a, b, c));
    }

    /** Returns the live query of the entities with four types. */
    public <A extends Component, B extends Component, C extends Component, D extends Component>
            Query4<A, B, C, D> query(Class<A> a, Class<B> b, Class<C> c, Class<D> d) {
        return new Query4<>(Table.of(world, a, b, c, d));
    }

    /**
     * Adds a system, in the place of any other of its class, and calls its {@code addedToEngine}. One added during a
     * tick first runs in the next. Blocks only to remove the system that it replaces.
     *
     * @throws dev.eces.core.exceptions.ControllerException if a listener of the system is ill-formed
     * @throws IllegalArgumentException if the system is in another engine
     */
    public void addSystem(EntitySystem system) {
        systems.add(Objects.requireNonNull(system, "system must not be null"));
    }

    /**
     * Removes a system, which does not run again, and calls its {@code removedFromEngine}. Does nothing if it is not in
     * this engine. Blocks while another thread runs a system.
     */
    public void removeSystem(EntitySystem system) {
        systems.remove(Objects.requireNonNull(system, "system must not be null"));
    }

    /** Removes every system. Blocks as {@link #removeSystem} does. */
    public void removeAllSystems() {
        systems.removeAll();
    }

    /** Returns the system of exactly this class, or null. */
    public <T extends EntitySystem> @Nullable T getSystem(Class<T> type) {
        Objects.requireNonNull(type, "type must not be null");
        return type.cast(systems.find(type));
    }

    /** Returns the systems as they are now, in running order. */
    public ImmutableArray<EntitySystem> getSystems() {
        return systems.snapshot();
    }

    /** Listens to all entities at priority 0. */
    public void addEntityListener(EntityListener listener) {
        addEntityListener(EVERYTHING, 0, listener);
    }

    /** Listens to all entities. */
    public void addEntityListener(int priority, EntityListener listener) {
        addEntityListener(EVERYTHING, priority, listener);
    }

    /** Listens to a family at priority 0. */
    public void addEntityListener(Family family, EntityListener listener) {
        addEntityListener(family, 0, listener);
    }

    /**
     * Listens to entities that enter or leave a family from now on. Listeners run lowest priority first, then in the
     * order added, removals before additions.
     */
    public void addEntityListener(Family family, int priority, EntityListener listener) {
        Objects.requireNonNull(family, "family must not be null");
        listeners.add(family, priority, Objects.requireNonNull(listener, "listener must not be null"));
    }

    /** Takes a listener off every family; it is not called again. */
    public void removeEntityListener(EntityListener listener) {
        listeners.remove(Objects.requireNonNull(listener, "listener must not be null"));
    }

    /**
     * Runs one tick: each processing system in turn, lowest priority first, ties in the order added. If systems or
     * entity listeners throw, the others still run; then the first exception is thrown, with the rest suppressed.
     *
     * <p>Before each system it blocks until no other thread holds a lock. Ticks from several threads run one after
     * another.
     *
     * @throws IllegalArgumentException if the delta is negative, infinite or NaN
     * @throws IllegalStateException inside an update, a listener or an open space
     * @throws dev.eces.core.exceptions.MapperException if a wait passes the lock timeout; the tick ends there
     */
    public void update(float deltaTime) {
        ticks.run(deltaTime);
    }

    /**
     * Runs a body as a system's update is run. Blocks until no other thread holds a lock, or joins if this thread has
     * the world.
     *
     * @throws IllegalStateException in an open space, unless the thread has the world
     */
    public void exclusively(Runnable body) {
        world.exclusively(Objects.requireNonNull(body, "body must not be null"));
    }
}
