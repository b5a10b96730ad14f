package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.listeners.Systems;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.views.MembershipListener;
import dev.eces.core.internal.views.Subscription;
import dev.eces.core.internal.views.View;
import dev.eces.core.internal.views.Views;
import dev.eces.core.internal.views.Watches;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that an engine can do to its world. Every method acts for the calling thread. */
public final class EngineAccess {
    private final World world;

    /** Throws if the world has an engine, or is closed. */
    public EngineAccess(WorldOwner controller) {
        this.world = World.of(controller);
        world.closing.requireOpen();
        if (world.hasEngine.getAndSet(true)) {
            throw new ControllerException("Cannot create a second engine for one controller. Use the first one, or "
                    + "give this engine a controller of its own.");
        }
    }

    public void addEntity(Entity entity) {
        world.session().direct.addEntity(entity);
    }

    public void removeEntity(Entity entity) {
        world.session().direct.removeEntity(entity);
    }

    public void removeEntities(Family family) {
        world.session().direct.removeEntities(Signature.of(family));
    }

    /** The families must require each column's type. */
    public View view(Set<Family> families, List<Class<? extends Component>> columns) {
        Views views = world.population.views;
        Views.Key key = new Views.Key(
                families.stream().map(Signature::of).collect(Collectors.toUnmodifiableSet()),
                columns.stream().map(ComponentType::named).toList());
        View known = views.byKey.get(key);
        return known != null ? known : withStructure(() -> views.view(key));
    }

    /** Returns the action that ends the watch. */
    public Runnable watch(Family family, int priority, Class<?> listenerType, MembershipListener listener) {
        Watches watches = world.population.views.watches;
        Subscription subscription =
                withStructure(() -> watches.subscribe(Signature.of(family), priority, listenerType, listener));
        return () -> withStructure(() -> {
            watches.cancel(subscription);
            return subscription;
        });
    }

    private <T> T withStructure(Supplier<T> work) {
        return world.session().reads.withStructure(work);
    }

    /** Returns the register of listening systems. */
    public Systems systems() {
        return world.systems;
    }

    /** Throws if the controller is closed, or if the thread is in an update job or a parallel loop. */
    public void requireMayChange() {
        world.session().requireMayQueue();
    }

    /** Throws if the world's keeper takes no changes now. */
    public void requireKeeper() {
        if (world.log.isOn()) {
            world.session().activity.requireKeeper();
        }
    }

    /** Returns whether the thread is in no space, listener or system. */
    public boolean isIdle() {
        return world.session().isIdle();
    }

    public boolean hasWorld() {
        return world.session().locker.hasWorld();
    }

    public boolean mayRunExclusively() {
        Session session = world.session();
        return session.activity.mayWrite() && session.turns.mayRunExclusively();
    }

    public void exclusively(Runnable body) {
        world.session().turns.exclusively(body);
    }

    /**
     * Takes the world, runs a system, lets the world settle and gives it back. Returns false if it could not get the
     * world. The thread must be idle.
     */
    public boolean runSystem(Runnable update, Class<?> system, Failures failures) {
        Session session = world.session();
        Turns turns = session.turns;
        session.recorder.receipt.leaveUnattended();
        boolean gotWorld = false;
        try {
            world.tickWaits.takeTurn(session);
            gotWorld = true;
            turns.runAndRelease(update, system);
        } catch (Throwable failure) {
            failures.add(failure);
        }
        return gotWorld;
    }

    /** Returns how many nanoseconds ticks have waited for the world so far. For the thread that runs the tick. */
    public long waitedForTurns() {
        return world.tickWaits.nanos();
    }

    /** For the thread that has the world: returns what lets any thread do a part of its work, while it waits. */
    public Consumer<Runnable> host() {
        Activity host = world.session().activity;
        return work -> world.session().turns.asGuest(work, host);
    }

    /** Returns once no other thread is in the system that it may be running now. */
    public void awaitRunningSystem() {
        Session session = world.session();
        session.locker.enterBriefly(false);
        session.reads.leaveGate();
    }

    /** Returns null while nobody observes. */
    public @Nullable WorldObserver observer() {
        return world.observation.observers();
    }

    /** Returns what the controller's close runs first. Thread-safe. */
    public Set<Runnable> stoppers() {
        return world.closing.stoppers;
    }

    /** Has the controller's close run a task once the listeners have finished. The task may still write. */
    public void atClose(Runnable task) {
        world.closing.lastWords.add(task);
    }

    public Thread newThread(String name, Runnable task) {
        return world.threads.create(name, task);
    }

    /** Returns true from the start of the close on. */
    public boolean isClosed() {
        return !world.closing.isOpen();
    }

    public Duration lockTimeout() {
        return world.settings.lockTimeout();
    }
}
