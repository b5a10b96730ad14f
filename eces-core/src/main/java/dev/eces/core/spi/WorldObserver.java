package dev.eces.core.spi;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import org.jspecify.annotations.Nullable;

/**
 * Hears what a world does, for metrics. Methods are called on the thread that does the work, by many threads at once
 * and often under locks: they must be quick and must not use the world. What they throw is logged and changes nothing.
 * A world without an observer reads no clock unless it has to wait.
 */
public interface WorldObserver {

    /** How a space ended. */
    enum Outcome {
        /** Its changes are in the world. */
        COMMITTED,
        /** It queued nothing. */
        READ_ONLY,
        /** Its commit was refused, or an update job threw. */
        FAILED,
        /** Its body or listener threw, or it was dropped. */
        DISCARDED
    }

    /**
     * An outermost space began. A lone read is none, a listener's space begins with its first queued change, and all
     * runs of one {@code atomically} are one space.
     */
    default void spaceOpened() {}

    /** A space that was reported as opened has ended. The time leaves out the listeners that follow. */
    default void spaceClosed(Outcome outcome, long nanos) {}

    /** The body of an {@code atomically} or an atomic listener runs again. */
    default void spaceRetried() {}

    /** A thread had to wait for a lock or for the world. */
    default void lockWaited(boolean write, long nanos) {}

    /**
     * A change was applied, whether or not anyone listens.
     *
     * @param type the component's own class
     * @param system the class of the system or entity listener that made the change, if one did
     * @param listener the listener that made the change, if one did
     */
    default void componentChanged(
            Class<? extends Component> type,
            ComponentStatus event,
            @Nullable Class<?> system,
            @Nullable ListenerInfo listener) {}

    /** A listener whose filters passed was called. The time includes its commit and its reruns. */
    default void listenerCalled(ListenerInfo listener, ComponentStatus event, boolean failed, long nanos) {}

    /** An {@code EntitySystem} was updated. The time leaves out the wait for the world and the settling. */
    default void systemUpdated(Class<?> system, boolean failed, long nanos) {}

    /**
     * A system's update, a listener or an entity listener has failed. An iterating system reports each entity that it
     * failed for. This comes in addition to {@link #listenerCalled} and {@link #systemUpdated}.
     *
     * @param system the class of the system or entity listener
     * @param listener null unless a {@code @ComponentStateIs} method failed
     * @param entity what the call was about, if it was about one; ask it for nothing but its id
     */
    default void failed(Class<?> system, @Nullable ListenerInfo listener, @Nullable Entity entity, Throwable failure) {}

    /**
     * How long a tick waited for the world, over all its systems. Comes once for each tick, just before
     * {@link #ticked}, whose time includes it.
     */
    default void tickWaited(long nanos) {}

    /** {@code Engine.update} has ended. */
    default void ticked(long nanos) {}

    /** A {@code TickLoop} was too late to run this many ticks. */
    default void ticksDropped(long count) {}
}
