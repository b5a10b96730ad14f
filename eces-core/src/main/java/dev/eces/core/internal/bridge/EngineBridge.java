package dev.eces.core.internal.bridge;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.WorldObserver;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that an engine can do to its world. Every method acts for the calling thread. */
public interface EngineBridge {

    /** A system whose listeners have been checked. */
    interface Enlistment {
        void startListening();

        void stopListening();

        /** Returns what to call in place of one of the system's methods. */
        SystemBinding.Call callFor(Method method);
    }

    void addEntity(Entity entity);

    void removeEntity(Entity entity);

    void removeEntities(Family family);

    /** The families must require each column's type. */
    LiveView view(Set<Family> families, List<Class<? extends Component>> columns);

    /** Returns the action that ends the watch. */
    Runnable watch(Family family, int priority, Class<?> listenerType, MembershipListener listener);

    /** Throws if a listener is ill-formed. */
    Enlistment enlist(Object system);

    /** Throws if the controller is closed, or if the thread is in an update job or a parallel loop. */
    void requireMayChange();

    /** Returns whether the thread is in no space, listener or system. */
    boolean isIdle();

    boolean mayRunExclusively();

    void exclusively(Runnable body);

    /**
     * Takes the world, runs a system, lets the world settle and gives it back. Returns false if it could not get the
     * world. The thread must be idle.
     */
    boolean runSystem(Runnable update, Class<?> system, Failures failures);

    /** Runs part of the work of the thread that has the world, and that waits for this to end. */
    void asGuest(Runnable work);

    /** Returns once no other thread is in the system that it may be running now. */
    void awaitRunningSystem();

    /** Returns null while nobody observes. */
    @Nullable
    WorldObserver observer();

    /** The controller's close runs these first. Thread-safe. */
    Set<Runnable> shutdownTasks();

    boolean isClosed();

    Duration lockTimeout();
}
