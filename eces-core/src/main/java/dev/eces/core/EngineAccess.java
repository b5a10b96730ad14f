package dev.eces.core;

import dev.eces.core.internal.bridge.EngineBridge;
import dev.eces.core.internal.bridge.LiveView;
import dev.eces.core.internal.bridge.MembershipListener;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.WorldObserver;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The world as its engine sees it. */
final class EngineAccess implements EngineBridge {
    private final World world;

    EngineAccess(World world) {
        this.world = world;
    }

    @Override
    public void addEntity(Entity entity) {
        world.session().direct.addEntity(entity);
    }

    @Override
    public void removeEntity(Entity entity) {
        world.session().direct.removeEntity(entity);
    }

    @Override
    public void removeEntities(Family family) {
        world.session().direct.removeEntities(family);
    }

    @Override
    public LiveView view(Set<Family> families, List<Class<? extends Component>> columns) {
        Views views = world.store.views;
        Views.Key key = new Views.Key(
                families, columns.stream().map(ComponentType::named).toList());
        View known = views.byKey.get(key);
        return known != null ? known : world.session().withStructure(() -> views.view(key));
    }

    @Override
    public Runnable watch(Family family, int priority, Class<?> listenerType, MembershipListener listener) {
        Watches watches = world.store.watches;
        Watches.Subscription subscription =
                world.session().withStructure(() -> watches.subscribe(family, priority, listenerType, listener));
        return () -> world.session().withStructure(() -> {
            watches.cancel(subscription);
            return subscription;
        });
    }

    @Override
    public Enlistment enlist(Object system) {
        Systems.Registration registration = world.systems.prepare(system);
        return new Enlistment() {
            @Override
            public void startListening() {
                world.systems.add(registration);
            }

            @Override
            public void stopListening() {
                world.systems.remove(registration);
            }

            @Override
            public SystemBinding.Call callFor(Method method) {
                return world.systems.callFor(system, method);
            }
        };
    }

    @Override
    public void requireMayChange() {
        world.session().requireMayQueue();
    }

    @Override
    public boolean isIdle() {
        return world.session().isIdle();
    }

    @Override
    public boolean mayRunExclusively() {
        return !world.isClosed() && world.session().turns.mayRunExclusively();
    }

    @Override
    public void exclusively(Runnable body) {
        world.session().turns.exclusively(body);
    }

    @Override
    public boolean runSystem(Runnable update, Class<?> system, Failures failures) {
        Session session = world.session();
        boolean gotWorld = false;
        try {
            session.locker.ownWorld();
            gotWorld = true;
            session.turns.runAndRelease(update, system);
        } catch (Throwable failure) {
            failures.add(failure);
        }
        return gotWorld;
    }

    @Override
    public void asGuest(Runnable work) {
        world.session().turns.asGuest(work);
    }

    @Override
    public void awaitRunningSystem() {
        Session session = world.session();
        session.locker.enterBriefly(false);
        session.leaveGate();
    }

    @Override
    public @Nullable WorldObserver observer() {
        return world.observers;
    }

    @Override
    public Set<Runnable> shutdownTasks() {
        return world.shutdownTasks;
    }

    @Override
    public boolean isClosed() {
        return world.isClosed();
    }

    @Override
    public Duration lockTimeout() {
        return world.lockTimeout;
    }
}
