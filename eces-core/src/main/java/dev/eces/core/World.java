package dev.eces.core;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.internal.locking.Watchers;
import dev.eces.core.internal.locking.WorldLocks;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What all threads of one controller share. What each has for itself is in its {@link Session}. */
final class World {
    final Duration lockTimeout;
    final int maxCascadeEvents;
    final WorldLocks locks;
    final TypeStates types = new TypeStates();
    final Systems systems = new Systems(this);
    final Store store = new Store(this);
    final Schedule schedule = new Schedule(this);
    final HeldEvents heldEvents = new HeldEvents();
    final LocalMappers localMappers = new LocalMappers(store.entities);
    final AsyncListeners async;
    final ErrorReports errors;
    final AtomicBoolean hasEngine = new AtomicBoolean();
    /** Run first when the world closes. */
    final Set<Runnable> shutdownTasks = ConcurrentHashMap.newKeySet();

    /** Null while nobody observes, which is the signal not to read the clock. */
    volatile @Nullable Observers observers;

    private final Sessions sessions = new Sessions(this);
    private final AtomicBoolean closing = new AtomicBoolean();
    /** Set before {@code closed}. Only listeners may still write, or the async calls would never run out. */
    private volatile boolean draining;

    private volatile boolean closed;

    World(Controller.Builder settings) {
        this.lockTimeout = settings.lockTimeout;
        this.maxCascadeEvents = settings.maxCascadeEvents;
        this.errors = new ErrorReports(settings.errorHandler);
        this.locks = new WorldLocks(new LockRules(this));
        this.async = new AsyncListeners(this, settings.asyncQueueCapacity, settings.listenerExecutor);
    }

    Session session() {
        return sessions.current();
    }

    /** For a public method that begins a change. */
    Session sessionForChange() {
        return sessions.currentOrRenewed();
    }

    synchronized void observe(WorldObserver observer) {
        observers = Observers.adding(observers, observer);
    }

    boolean isClosed() {
        return closed;
    }

    void requireOpen() {
        if (closed) {
            throw closedToWrites();
        }
    }

    void requireOpenTo(Session session) {
        if (draining && (closed || !session.announcer.isRunningListeners())) {
            throw closedToWrites();
        }
    }

    private static ControllerException closedToWrites() {
        return new ControllerException(
                "The controller is closed, so its world cannot change any more. Create a new controller.");
    }

    boolean contains(Component component) {
        Entity entity = component.backReference();
        return entity != null && LockWord.isClaimed(component) && entity.livesIn(this);
    }

    /** Another world's locks guard that world's entities, so ours would protect nothing. */
    void requireOwn(Entity entity) {
        World other = Objects.requireNonNull(entity, "entity must not be null").home;
        if (other != this && other != null && entity.livesIn(other)) {
            throw new MapperException("Cannot use " + Labels.of(entity) + " here: it is in another world. "
                    + "Use a mapper of the controller that has it.");
        }
    }

    void requireOwn(Component component) {
        Entity entity =
                Objects.requireNonNull(component, "component must not be null").backReference();
        if (entity != null && LockWord.isClaimed(component)) {
            requireOwn(entity);
        }
    }

    void close() {
        if (closing.getAndSet(true)) {
            return;
        }
        List.copyOf(shutdownTasks).forEach(Runnable::run);
        draining = true;
        // A thread that holds something, or has calls of its own to release, would wait for itself.
        Wait wait = session().isIdle() ? new Wait(TimeUnit.NANOSECONDS.convert(lockTimeout)) : null;
        if (wait != null) {
            async.finishQueued(wait);
        }
        closed = true;
        locks.wakeWriters();
        Watchers.wakeAll();
        async.stop(wait);
        if (wait != null) {
            wait.finish();
        }
    }
}
