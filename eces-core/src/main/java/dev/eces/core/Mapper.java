package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.keys.Selection;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.reflection.Hierarchy;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.internal.session.Session;
import dev.eces.core.internal.session.Waiting;
import dev.eces.core.internal.session.World;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes the components of one type. Any thread may use it. In an update job, only {@link #getType},
 * {@link #getOptimistic} and {@code isIn} may be called. Get one from {@link Controller#getMapper}, or extend it as in
 * {@code class PositionMapper extends Mapper<Position>}.
 *
 * <p>In a {@link MapperSpace}, changes are queued without blocking, and reads do not see them. Outside one, each call
 * is a space of its own: a change then commits, blocks and runs its listeners as {@link MapperSpace#close()} does. A
 * wait past the lock timeout throws {@link MapperException}, and so does the use of an entity of another world.
 *
 * @param <C> the component type
 */
public class Mapper<C extends Component> {
    private final World world;
    private final ComponentType type;
    private final TypeState state;

    /** Creates the mapper for the type that the subclass gives as {@code C}. */
    protected Mapper(Controller controller) {
        this.world = Objects.requireNonNull(controller, "controller must not be null").world;
        this.type = typeArgumentOf(getClass());
        this.state = world.types.stateOf(type.type);
    }

    Mapper(World world, ComponentType type) {
        this.world = world;
        this.type = type;
        this.state = world.types.stateOf(type.type);
    }

    private static ComponentType typeArgumentOf(Class<?> subclass) {
        Hierarchy hierarchy = new Hierarchy(subclass);
        Type argument = hierarchy.resolve(Mapper.class.getTypeParameters()[0]);
        if (argument instanceof TypeVariable<?>) {
            throw new MapperException("Cannot tell which component " + subclass.getName() + " maps. Name the type, as "
                    + "in 'extends Mapper<Position>', or use controller.getMapper(Position.class).");
        }
        return ComponentType.named(hierarchy.erase(argument));
    }

    /** Returns the component type. */
    @SuppressWarnings("unchecked")
    public Class<C> getType() {
        return (Class<C>) type.type;
    }

    /**
     * Returns the entity's component, read-locked until the space closes, or null. An absence is not locked. Blocks for
     * a writer of the component and for another thread's system.
     */
    public @Nullable C get(Entity entity) {
        world.requireOwn(entity);
        Session session = world.session();
        return typed(session.reads.get(entity, type, session.space.isOpen()));
    }

    /**
     * Returns the entity's component or null, with no lock: another thread may be changing its fields. Never blocks.
     */
    public @Nullable C getOptimistic(Entity entity) {
        return typed(type.find(Objects.requireNonNull(entity, "entity must not be null")));
    }

    /**
     * Does what {@link #get} does, but blocks without a time limit until there is a component.
     *
     * @throws MapperException if it would have to wait while the thread holds a lock or the world, if the entity is
     *     removed, or if the thread is interrupted (the flag is kept)
     * @throws dev.eces.core.exceptions.ControllerException if the controller closes first
     */
    @SuppressWarnings("unchecked")
    public C getWait(Entity entity) {
        world.requireOwn(entity);
        return (C) Waiting.forComponent(world.session(), entity, type);
    }

    /**
     * Returns whether the entity has such a component, without locking it. Blocks for another thread's system or
     * commit.
     */
    public boolean isIn(Entity entity) {
        world.requireOwn(entity);
        return world.session().reads.isIn(entity, type);
    }

    /**
     * Does what {@link #isIn(Entity)} does for the sibling's entity, blocking as it does; false if there is none.
     */
    public boolean isIn(Component sibling) {
        Entity entity = entityOf(sibling);
        return entity != null && isIn(entity);
    }

    /**
     * Attaches a component. The commit fails if the slot is taken, the component is attached elsewhere, a key is taken,
     * a link would dangle, or the entity is not in this world.
     */
    public void attachComponent(Entity entity, C component) {
        Objects.requireNonNull(entity, "entity must not be null");
        Session session = world.sessionForChange();
        TypeState attached = stateForAttach(component);
        if (!session.loneSlot.tryAsSpace(entity, attached, component, true)) {
            session.space.submit(Change.attach(entity, null, component, attached));
        }
    }

    /**
     * Attaches a component to the sibling's entity. The sibling may be attached in the same space, before or after this
     * call.
     */
    public void attachComponent(Component sibling, C component) {
        Objects.requireNonNull(sibling, "sibling must not be null");
        world.sessionForChange().space.submit(Change.attach(null, sibling, component, stateForAttach(component)));
    }

    /**
     * Detaches the entity's component and returns it; or returns null if there is none or the entity is in no world. If
     * another thread detaches that instance before the commit, this detach does nothing. Blocks as
     * {@link #isIn(Entity)} does, and outside a space for the commit.
     */
    public @Nullable C detachComponent(Entity entity) {
        world.requireOwn(entity);
        Session session = world.session();
        session.requireMayQueue();
        while (true) {
            Component present = session.reads.getToDetach(entity, type);
            if (present == null) {
                return null;
            }
            TypeState detached = stateOf(present);
            if (session.loneSlot.tryAsSpace(entity, detached, present, false)) {
                return typed(present);
            }
            Change detach = Change.detach(entity, present, detached);
            session.space.submit(detach);
            // On its own, a detach that lost a race looks again: of racing threads, only one gets each component.
            if (session.space.isOpen() || detach.effective) {
                return typed(present);
            }
        }
    }

    /**
     * Does what {@link #detachComponent(Entity)} does for the sibling's entity, blocking as it does; null if there is
     * none.
     */
    public @Nullable C detachComponent(Component sibling) {
        Entity entity = entityOf(sibling);
        if (entity == null) {
            world.session().requireMayQueue();
            return null;
        }
        return detachComponent(entity);
    }

    /**
     * Runs a job at the commit, with the component write-locked, and raises {@code Updated}. The job only assigns
     * fields; it may call {@link #getOptimistic} and {@link LocalMapper#get}. It cannot be undone: if it throws, later
     * jobs are skipped, the rest of the commit stays, and the close rethrows.
     */
    public void updateComponent(Component component, Runnable job) {
        world.requireOwn(component);
        Objects.requireNonNull(job, "job must not be null");
        Session session = world.sessionForChange();
        TypeState updated = stateOf(component);
        if (!session.loneUpdate.tryRun(component, updated, job)) {
            session.space.submit(Change.update(component, updated, job));
        }
    }

    /**
     * Read-locks a component until the space closes. Blocks as {@link #get} does.
     *
     * @throws MapperException outside a space, or in an update job
     */
    public void acquireReadLock(Component component) {
        world.requireOwn(component);
        Session session = world.session();
        session.reads.lock(component, session.space.isOpen());
    }

    /**
     * Attaches a component in the place of whatever is in its slot at the commit, if anything. This is how a key, an
     * indexed field or a link gets a new value. Otherwise it is as {@link #attachComponent(Entity, Component)}.
     */
    public void replaceComponent(Entity entity, C component) {
        Objects.requireNonNull(entity, "entity must not be null");
        world.sessionForChange().space.submit(Change.replacement(entity, component, stateForAttach(component)));
    }

    /**
     * Returns the index of a field that is a {@link dev.eces.core.annotations.Key},
     * {@link dev.eces.core.annotations.Indexed} or {@link dev.eces.core.annotations.Linked}. It shows the instances of
     * this mapper's type. Never blocks.
     *
     * @param valueType the field's type, boxed or not; for a collection, that of its elements
     * @throws IllegalArgumentException if there is no such field, or its values are of another type
     */
    public <K> Index<K, C> index(String field, Class<K> valueType) {
        Objects.requireNonNull(field, "field must not be null");
        Objects.requireNonNull(valueType, "valueType must not be null");
        return new MapperIndex<>(world, Selection.of(type.type, state.indexes, field, valueType));
    }

    private @Nullable Entity entityOf(Component sibling) {
        return world.session().reads.entityOf(Objects.requireNonNull(sibling, "sibling must not be null"));
    }

    private TypeState stateOf(Component component) {
        return component.getClass() == type.type ? state : world.types.stateOf(component);
    }

    private TypeState stateForAttach(Component component) {
        Objects.requireNonNull(component, "component must not be null");
        if (component.getClass() != type.type && !type.slotIsShared && type.type.isInstance(component)) {
            String subclass = Names.of(component.getClass());
            throw new MapperException("Cannot attach " + subclass + " through the mapper of " + type
                    + ", which could never read it back: each has a slot of its own. Put @ComponentBelongsTo on " + type
                    + " so that its subclasses share its slot, or use the mapper of " + subclass + ".");
        }
        return stateOf(component);
    }

    @SuppressWarnings("unchecked")
    private @Nullable C typed(@Nullable Component component) {
        return (C) component;
    }
}
