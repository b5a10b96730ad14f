package dev.eces.core.engine;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Logic that runs once a tick, with the world to itself: it assigns fields directly and takes no locks. Its
 * {@link dev.eces.core.annotations.ComponentStateIs} methods listen while it is in an engine.
 *
 * <p>Unless a method says otherwise, here and in the built-in subclasses: the engine calls the methods that a subclass
 * supplies with the world to itself, and the others never block and may be called from any thread.
 */
public abstract class EntitySystem {
    /** Lower runs earlier. Read, through {@link #getPriority()}, when the system is added. */
    public int priority;

    /** The engine that has claimed the system. */
    final AtomicReference<@Nullable Engine> engine = new AtomicReference<>();

    /** What an update is throwing, if the observers have heard of it with its entities. Guarded by the world. */
    @Nullable
    Throwable reportedFailure;

    /** Whether the running update found no interval due, and so says nothing of a failure. Guarded by the world. */
    boolean rested;

    private volatile boolean processing = true;

    /** Creates a system of priority 0. */
    public EntitySystem() {
        this(0);
    }

    /** Creates a system with a priority; lower runs earlier. */
    public EntitySystem(int priority) {
        this.priority = priority;
    }

    /** Returns the priority. */
    public int getPriority() {
        return priority;
    }

    /**
     * Called on the adding thread, before the first update and the first event. It has the world only if that thread
     * has. If it throws, the system is not added.
     */
    public void addedToEngine(Engine engine) {}

    /** Called on the removing thread, after the last update. It has the world only if that thread has. */
    public void removedFromEngine(Engine engine) {}

    /** Called by the engine once a tick. Whatever blocks here holds up every other thread. */
    public void update(float deltaTime) {}

    /** Returns whether to update the system in this tick. The engine asks before each update. */
    public boolean checkProcessing() {
        return processing;
    }

    /** Pauses or resumes the updates; listeners go on. */
    public void setProcessing(boolean processing) {
        this.processing = processing;
    }

    /** Returns the engine that the system is in, or null. */
    public @Nullable Engine getEngine() {
        return engine.get();
    }
}
