package dev.eces.core.spi;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.internal.listeners.ListenerScanner;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a container needs of a controller that is already built. Every method may be called from any thread, and none
 * blocks unless it says so. The library implements this interface; users do not.
 */
public interface ControllerAccess {

    /** Returns the access to a controller. */
    static ControllerAccess of(Controller controller) {
        return new ContainerAccess(controller);
    }

    /**
     * Checks a system class's listeners without an instance.
     *
     * @throws InvalidListenerException if one is ill-formed
     */
    static void checkListeners(Class<?> system) {
        ListenerScanner.check(Objects.requireNonNull(system, "system must not be null"));
    }

    /** Adds an observer for the rest of the controller's life. It hears what happens from now on. */
    void observe(WorldObserver observer);

    /** Removes an observer. What has begun may still be reported to it. */
    void stopObserving(WorldObserver observer);

    /**
     * Wraps the calls of async listeners as {@link Controller.Builder#asyncDecorator} does, around all decorators that
     * are there already. Returns the action that takes it off again.
     */
    Runnable decorateAsyncCalls(UnaryOperator<Runnable> decorator);

    /** Sets the one tracer of listener calls, or none. */
    void trace(@Nullable ListenerTracer tracer);

    /** Returns who is in the world now. Takes no lock. */
    Occupancy occupancy();

    /** Returns the classes of the engine's systems whose latest update threw. */
    List<Class<?>> failingSystems();

    /** Returns the listeners whose latest call failed. */
    List<ListenerInfo> failingListeners();

    /** Keeps events back from {@code @ComponentStateIs} listeners until {@link #releaseEvents()}. */
    void holdEvents();

    /**
     * Delivers the held events, in order, to the listeners that are registered now, and stops holding. Does nothing
     * when events are not held. Blocks: the delivery has the world to itself, so call it outside a space.
     */
    void releaseEvents();

    /**
     * Routes the calls of a system's listeners, and of an {@code EntitySystem}'s {@code update}, through a binding.
     * Bind a {@code RootSystem} after its construction, and an {@code EntitySystem} before it is added to the engine.
     * The binding ends when the system is removed.
     *
     * @param system the real system, never its proxy
     */
    void bind(Object system, SystemBinding binding);

    /**
     * Makes this the controller of {@code RootSystem}'s constructor without arguments, on the calling thread, until the
     * scope is closed on that thread. Scopes nest.
     */
    Scope defaultOnThisThread();

    /**
     * Returns an action that drops what the calling thread's open space has queued or created since this call. The action does nothing if no space was open, if that space has ended, or on another thread.
     */
    Runnable savepoint();

    /** Sets the error handler, unless the controller was built with one. */
    void offerErrorHandler(ListenerErrorHandler handler);

    /** Returns the longest wait for a lock. */
    Duration lockTimeout();

    /** Returns the registered {@code RootSystem}s and the engine's systems, in the order of their registration. */
    List<SystemInfo> systems();

    /** Returns the number of entities in the world. Takes no lock, so a change in progress may be missing. */
    long entityCount();

    /** Returns every component class that has been in the world, with how many are in it now. Takes no lock. */
    Map<Class<? extends Component>, Long> componentCounts();

    /** Returns how many components of exactly this class are in the world. Takes no lock. */
    long componentCount(Class<? extends Component> type);

    /** Returns the number of async listener calls that wait for their turn. */
    int queuedAsyncCalls();

    /**
     * Returns the first entities with an id above {@code after} that pass the filter, in the order of their ids. Takes
     * no lock and holds nobody up, so entities that come or go meanwhile may or may not be listed.
     */
    List<Entity> entitiesAfter(long after, int limit, Predicate<Entity> filter);

    /** A stretch of time on one thread. */
    interface Scope extends AutoCloseable {
        /** Ends the scope. Closing twice does nothing. */
        @Override
        void close();
    }
}
