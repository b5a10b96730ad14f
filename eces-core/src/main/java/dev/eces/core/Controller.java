package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One world: its entities, the mappers that change them and the systems that listen. Thread-safe.
 *
 * <p>Where a method blocks for a lock or for the world, it does so up to the lock timeout and then throws
 * {@link MapperException}. An interrupt does not end such a wait; the flag is kept.
 */
public class Controller implements AutoCloseable {
    final World world;

    private final Map<Class<?>, Mapper<?>> mappers = new ConcurrentHashMap<>();

    /** Creates an empty world with the default settings. Never blocks; any thread may call it. */
    public Controller() {
        this(new Builder());
    }

    private Controller(Builder settings) {
        this.world = new World(settings);
    }

    /** Returns a builder with the default settings. Never blocks; any thread may call it. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the JVM's shared controller, made on first use and again after it was closed. It is never a Spring
     * context's controller. Never blocks; any thread may call it.
     */
    public static Controller getDefaultController() {
        return DefaultController.shared();
    }

    /**
     * Creates an entity that is in the world at once. If the thread's open space fails, is discarded or runs again, the
     * entity is removed again. Blocks as a direct method of {@link Entity} does. Any thread may call it, outside update
     * jobs.
     */
    public Entity createEntity() {
        return world.session().direct.create();
    }

    /**
     * Queues the removal of an entity, which keeps its components. Does nothing for an entity that is in no world.
     * Outside a space it commits and blocks as {@link MapperSpace#close()} does. Any thread may call it, outside update
     * jobs.
     */
    public void removeEntity(Entity entity) {
        world.requireOwn(entity);
        world.session().space.submit(Change.removal(entity));
    }

    /**
     * Returns the entity with an id, or null if the world has none. Blocks for another thread's system or commit, not
     * for read locks. Any thread may call it.
     */
    public @Nullable Entity getEntity(long id) {
        return world.session().withStructure(() -> world.store.entities.get(id));
    }

    /**
     * Returns the entities that match a family at one instant, in the order of their ids. It locks none of them. Blocks
     * for another thread's system or commit, not for read locks. Any thread may call it, outside update jobs.
     */
    public List<Entity> find(Family family) {
        Objects.requireNonNull(family, "family must not be null");
        Session session = world.session();
        session.refuseInJob("call find");
        return Store.sortedById(session.withStructure(() -> world.store.views.find(family)));
    }

    /** Returns the mapper for a component type. Never blocks; any thread may call it. */
    @SuppressWarnings("unchecked")
    public <C extends Component> Mapper<C> getMapper(Class<C> type) {
        ComponentType checked = ComponentType.named(type);
        return (Mapper<C>) mappers.computeIfAbsent(type, unused -> new Mapper<C>(world, checked));
    }

    /**
     * Returns an owner's mapper for one kind of local data. Owners differ by identity and are not kept alive, unless
     * the data refers to its owner. Does not wait for the world; any thread may call it.
     *
     * @param type a concrete class with a constructor without arguments
     * @param <D> what the type's {@code init()} returns
     */
    @SuppressWarnings("unchecked")
    public <D> LocalMapper<D> getLocalMapper(Object owner, Class<? extends LocalComponent> type) {
        Objects.requireNonNull(owner, "owner must not be null");
        Objects.requireNonNull(type, "type must not be null");
        return (LocalMapper<D>) world.localMappers.get(owner, type);
    }

    /**
     * Opens a space on this thread, or joins the one that is open: only the outermost close commits. Never blocks; any
     * thread may call it.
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
     * Runs a check-then-act. What the body read through {@code get} and {@code isIn}, absences included, still holds
     * when its changes commit; otherwise the body runs again, so it must have no other side effects. If the body
     * throws, nothing is committed. After repeated conflicts it runs with the world to itself, so every call finishes.
     *
     * <p>Blocks as the body's reads and {@link MapperSpace#close()} do. Any thread may call it. Inside another
     * {@code atomically} or an atomic listener it joins that one; in a system's update it runs once.
     *
     * @throws MapperException inside a plain space, a plain listener or an update job
     */
    public <T extends @Nullable Object> T atomically(Supplier<T> body) {
        Objects.requireNonNull(body, "body must not be null");
        return world.sessionForChange().atomically.run(body);
    }

    /**
     * Blocks until no async listener is queued or running, and returns true; or returns false when the time is up or
     * the thread is interrupted (the flag is kept). Any thread may call it, but an async listener would wait for
     * itself.
     */
    public boolean awaitIdle(Duration timeout) {
        Objects.requireNonNull(timeout, "timeout must not be null");
        return world.async.awaitIdle(timeout);
    }

    /** Returns the number of registered {@link RootSystem}s. Never blocks; any thread may call it. */
    public int getNumberOfSystems() {
        return world.systems.rootCount();
    }

    /**
     * Stops the listeners of the system of exactly this class, if there is one, and frees the class. Does not wait for
     * calls that have begun. Any thread may call it.
     */
    public void removeSystem(Class<? extends RootSystem> type) {
        world.systems.removeRoot(Objects.requireNonNull(type, "type must not be null"));
    }

    /**
     * Drops what this thread's open space has queued, frees its locks and ends it. In a listener or an
     * {@code atomically} body, the emptied space stays open. Blocks only to take back entities that the space created
     * and to announce direct changes. Any thread may call it, outside update jobs.
     */
    public void resetThreadLocal() {
        world.session().space.reset();
    }

    /**
     * Ends the world. Stops its tick loops, lets queued async listeners finish, stops the threads it started and wakes
     * waiters. Later writes throw {@link dev.eces.core.exceptions.ControllerException}, but for those of the listeners
     * that are finishing; reads still work.
     *
     * <p>Blocks for the running tick and for async listeners, each up to the lock timeout. Any thread may call it, but
     * from a space, a listener or a system it does not wait. Closing twice does nothing.
     */
    @Override
    public void close() {
        world.close();
        DefaultController.forget(this);
    }

    /** The settings of a controller. A bad value is refused at once. Never blocks; meant for one thread. */
    public static final class Builder {
        Duration lockTimeout = Duration.ofSeconds(30);
        int maxCascadeEvents = 1_000_000;
        int asyncQueueCapacity = 65_536;

        @Nullable
        Executor listenerExecutor;

        @Nullable
        ListenerErrorHandler errorHandler;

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
