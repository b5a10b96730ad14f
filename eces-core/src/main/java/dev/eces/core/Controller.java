package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.local.LocalMappers;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.session.Settings;
import dev.eces.core.internal.session.World;
import dev.eces.core.internal.session.WorldOwner;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One world: its entities, the mappers that change them and the systems that listen. Any thread may call any method,
 * and one blocks only if it says so. An update job may not change the world, nor call {@link #find}, {@link #count} or
 * {@link #resetThreadLocal}.
 *
 * <p>Where a method blocks for a lock or for the world, it does so up to the lock timeout and then throws
 * {@link MapperException}. An interrupt does not end such a wait; the flag is kept.
 */
public class Controller extends WorldOwner implements AutoCloseable {
    final World world = World.of(this);

    private final Map<Class<?>, Mapper<?>> mappers = new ConcurrentHashMap<>();
    private final LocalMappers<LocalMapper<?>> localMappers =
            new LocalMappers<>(world.population.entities, LocalMapper::new);

    /** Creates an empty world with the default settings. */
    public Controller() {
        this(new Builder());
    }

    private Controller(Builder builder) {
        super(new Settings(
                builder.lockTimeout,
                builder.maxCascadeEvents,
                builder.asyncQueueCapacity,
                builder.listenerExecutor,
                builder.asyncDecorator,
                builder.errorHandler));
    }

    /** Returns a builder with the default settings. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the JVM's shared controller, made on first use and again after it was closed. It is never a Spring
     * context's controller.
     */
    public static Controller getDefaultController() {
        return DefaultController.shared();
    }

    /**
     * Creates an entity that is in the world at once. If the thread's open space fails, is discarded or runs again, the
     * entity is removed again. Blocks as a direct method of {@link Entity} does.
     */
    public Entity createEntity() {
        return world.session().direct.create();
    }

    /**
     * Queues the removal of an entity, which keeps its components. What links to it goes as its
     * {@link dev.eces.core.annotations.OnRemoval} says. Does nothing for an entity that is in no world. Outside a space
     * it commits and blocks as {@link MapperSpace#close()} does.
     */
    public void removeEntity(Entity entity) {
        world.requireOwn(entity);
        world.session().space.submit(Change.removal(entity));
    }

    /**
     * Returns the entity with an id, or null if the world has none. Blocks for another thread's system or commit, not
     * for read locks.
     */
    public @Nullable Entity getEntity(long id) {
        return world.session().lookups.entityWithId(id);
    }

    /**
     * Returns the entities that match a family at one instant, in the order of their ids. It locks none of them. Blocks
     * for another thread's system or commit, not for read locks.
     */
    public List<Entity> find(Family family) {
        return world.session().lookups.find(Signature.of(family));
    }

    /**
     * Returns how many entities match a family. Blocks as {@link #find} does. It takes constant time for the first 64
     * families that a world is asked to find or count, and for those that have a live view.
     */
    public int count(Family family) {
        return world.session().lookups.count(Signature.of(family));
    }

    /** Returns the mapper for a component type. */
    @SuppressWarnings("unchecked")
    public <C extends Component> Mapper<C> getMapper(Class<C> type) {
        ComponentType checked = ComponentType.named(type);
        return (Mapper<C>) mappers.computeIfAbsent(type, unused -> new Mapper<C>(world, checked));
    }

    /**
     * Returns an owner's mapper for one kind of local data. Owners differ by identity and are not kept alive, unless
     * the data refers to its owner. Does not wait for the world.
     *
     * @param type a concrete class with a constructor without arguments
     * @param <D> what the type's {@code init()} returns
     */
    @SuppressWarnings("unchecked")
    public <D> LocalMapper<D> getLocalMapper(Object owner, Class<? extends LocalComponent> type) {
        Objects.requireNonNull(owner, "owner must not be null");
        Objects.requireNonNull(type, "type must not be null");
        return (LocalMapper<D>) localMappers.get(owner, type);
    }

    /**
     * Opens a space on this thread, or joins the one that is open: only the outermost close commits.
     */
    public MapperSpace startMapperSpace() {
        return world.sessionForChange().space.start();
    }

    /** Does what {@link #atomically(Supplier)} does, blocking as it does and from the same places, without a result. */
    public void atomically(Runnable body) {
        Objects.requireNonNull(body, "body must not be null");
        world.sessionForChange().atomically.run(() -> {
            body.run();
            return body;
        });
    }

    /**
     * Runs a check-then-act. What the body read of the world, through mappers, indexes, {@link #find}, {@link #count},
     * {@link #getEntity} and {@link Entity#isAlive}, absences included, still holds when its changes commit; otherwise
     * the body runs again, so it must have no other side effects. If the body throws, nothing is committed. After
     * repeated conflicts it runs with the world to itself, so every call finishes.
     *
     * <p>Blocks as the body's reads and {@link MapperSpace#close()} do. Inside another {@code atomically} or an atomic
     * listener it joins that one; in a system's update it runs once.
     *
     * @throws MapperException inside a plain space, a plain listener or an update job
     */
    public <T extends @Nullable Object> T atomically(Supplier<T> body) {
        Objects.requireNonNull(body, "body must not be null");
        return world.sessionForChange().atomically.run(body);
    }

    /**
     * Blocks until no async listener is queued or running, and returns true; or returns false when the time is up or
     * the thread is interrupted (the flag is kept). An async listener does not wait for itself, or for the calls that
     * are in line behind it.
     */
    public boolean awaitIdle(Duration timeout) {
        Objects.requireNonNull(timeout, "timeout must not be null");
        return world.session().awaitIdle(timeout);
    }

    /** Returns the number of registered {@link RootSystem}s. */
    public int getNumberOfSystems() {
        return world.systems.rootCount();
    }

    /**
     * Stops the listeners of the system of exactly this class, if there is one, and frees the class. Does not wait for
     * calls that have begun.
     */
    public void removeSystem(Class<? extends RootSystem> type) {
        world.systems.removeRoot(Objects.requireNonNull(type, "type must not be null"));
    }

    /**
     * Drops what this thread's open space has queued, frees its locks and ends it. In a listener or an
     * {@code atomically} body, the emptied space stays open. Blocks only to take back entities that the space created
     * and to announce direct changes.
     */
    public void resetThreadLocal() {
        world.session().space.reset();
    }

    /**
     * Ends the world. Stops its tick loops, makes waiting threads throw, lets running systems and all listeners that
     * are running or queued finish, removes the engine's systems, and stops its threads. What is finishing may still
     * write; every other write throws {@link dev.eces.core.exceptions.ControllerException}. Reads still work.
     *
     * <p>Blocks for each of these steps up to the lock timeout, also while another thread is closing. From a space, a
     * job, a listener or a system it returns at once, and the close ends with the thread's outermost call; from an
     * async listener, after that listener's queued calls.
     */
    @Override
    public void close() {
        DefaultController.forget(this);
        world.closing.close();
    }

    /** The settings of a controller. A bad value is refused at once. Never blocks; meant for one thread. */
    public static final class Builder {
        private Duration lockTimeout = Duration.ofSeconds(30);
        private int maxCascadeEvents = 1_000_000;
        private int asyncQueueCapacity = 65_536;

        private @Nullable Executor listenerExecutor;

        private @Nullable UnaryOperator<Runnable> asyncDecorator;
        private @Nullable ListenerErrorHandler errorHandler;

        private Builder() {}

        /** Sets the longest wait for a lock or for the world. The default is 30 seconds. */
        public Builder lockTimeout(Duration lockTimeout) {
            Objects.requireNonNull(lockTimeout, "lockTimeout must not be null");
            requirePositive("lockTimeout", lockTimeout, lockTimeout.compareTo(Duration.ZERO));
            this.lockTimeout = lockTimeout;
            return this;
        }

        /**
         * Sets how many events listeners may raise from one close, beyond 100 for each event of that close. The default
         * is 1,000,000.
         */
        public Builder maxCascadeEvents(int maxCascadeEvents) {
            requirePositive("maxCascadeEvents", maxCascadeEvents, maxCascadeEvents);
            this.maxCascadeEvents = maxCascadeEvents;
            return this;
        }

        /**
         * Sets the number of waiting async calls past which committing threads are held back, until there is room or
         * they are interrupted. The default is 65,536.
         */
        public Builder asyncQueueCapacity(int asyncQueueCapacity) {
            requirePositive("asyncQueueCapacity", asyncQueueCapacity, asyncQueueCapacity);
            this.asyncQueueCapacity = asyncQueueCapacity;
            return this;
        }

        /**
         * Sets what runs async listeners, in place of the controller's own daemon threads. The controller does not shut
         * it down. A call that it rejects runs on the committing thread, once that holds no lock. It must run each task
         * or throw: a task that it drops stalls one listener's events for one entity for good.
         */
        public Builder listenerExecutor(Executor listenerExecutor) {
            this.listenerExecutor = Objects.requireNonNull(listenerExecutor, "listenerExecutor must not be null");
            return this;
        }

        /**
         * Sets what wraps each call of an async listener, to carry thread-locals over; the MDC is carried anyway. It is
         * applied on the committing thread under the commit's locks, so it must be quick and must not use the world.
         * What it returns must run the call on the thread that runs it, and is run again if the call is. If either
         * throws or leaves the call out, that is logged and the call is made without it.
         */
        public Builder asyncDecorator(UnaryOperator<Runnable> asyncDecorator) {
            this.asyncDecorator = Objects.requireNonNull(asyncDecorator, "asyncDecorator must not be null");
            return this;
        }

        /** Sets who is told of a listener's failure. The default logs at error level. */
        public Builder errorHandler(ListenerErrorHandler errorHandler) {
            this.errorHandler = Objects.requireNonNull(errorHandler, "errorHandler must not be null");
            return this;
        }

        /** Creates an empty world with these settings. */
        public Controller build() {
            return new Controller(this);
        }

        private static void requirePositive(String name, Object value, int sign) {
            if (sign <= 0) {
                throw new IllegalArgumentException(name + " must be positive, but is " + value + ".");
            }
        }
    }
}
