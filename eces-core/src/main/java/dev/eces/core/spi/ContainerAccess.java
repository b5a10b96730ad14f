package dev.eces.core.spi;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.session.ScopedOwner;
import dev.eces.core.internal.session.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The world as a container sees it. */
final class ContainerAccess implements ControllerAccess {
    private final Controller controller;
    private final World world;

    ContainerAccess(Controller controller) {
        this.controller = controller;
        this.world = World.of(controller);
    }

    @Override
    public void observe(WorldObserver observer) {
        world.observation.add(Objects.requireNonNull(observer, "observer must not be null"));
    }

    @Override
    public void stopObserving(WorldObserver observer) {
        world.observation.remove(observer);
    }

    @Override
    public Runnable decorateAsyncCalls(UnaryOperator<Runnable> decorator) {
        return world.async.decorators.add(Objects.requireNonNull(decorator, "decorator must not be null"));
    }

    @Override
    public void trace(@Nullable ListenerTracer tracer) {
        world.observation.trace(tracer);
    }

    @Override
    public Occupancy occupancy() {
        return world.occupancy();
    }

    @Override
    public List<Class<?>> failingSystems() {
        return world.systems.failing();
    }

    @Override
    public List<ListenerInfo> failingListeners() {
        return world.systems.listeners().stream()
                .filter(Listener::failedLast)
                .map(ListenerInfo.class::cast)
                .toList();
    }

    @Override
    public void holdEvents() {
        world.heldEvents.hold();
    }

    @Override
    public void releaseEvents() {
        if (world.heldEvents.isHolding() && world.closing.isOpen()) {
            world.session().announcer.releaseHeldEvents();
        }
    }

    @Override
    public void bind(Object system, SystemBinding binding) {
        Objects.requireNonNull(system, "system must not be null");
        world.systems.bind(system, Objects.requireNonNull(binding, "binding must not be null"));
    }

    @Override
    public Scope defaultOnThisThread() {
        return ScopedOwner.enter(controller)::run;
    }

    @Override
    public Runnable savepoint() {
        return world.session().space.savepoint();
    }

    @Override
    public void offerErrorHandler(ListenerErrorHandler handler) {
        world.errors.offer(Objects.requireNonNull(handler, "handler must not be null"));
    }

    @Override
    public Duration lockTimeout() {
        return world.settings.lockTimeout();
    }

    @Override
    public List<SystemInfo> systems() {
        return world.systems.describe();
    }

    @Override
    public long entityCount() {
        return world.population.size();
    }

    @Override
    public Map<Class<? extends Component>, Long> componentCounts() {
        Map<Class<? extends Component>, Long> counts = new LinkedHashMap<>();
        world.types
                .all()
                .filter(TypeState::wasEverInTheWorld)
                .forEach(state -> counts.put(state.type.type, state.count()));
        return counts;
    }

    @Override
    public long componentCount(Class<? extends Component> type) {
        return world.types
                .stateOf(Objects.requireNonNull(type, "type must not be null"))
                .count();
    }

    @Override
    public int queuedAsyncCalls() {
        return world.async.waiting();
    }

    @Override
    public List<Entity> entitiesAfter(long after, int limit, Predicate<Entity> filter) {
        Objects.requireNonNull(filter, "filter must not be null");
        List<Entity> page = new ArrayList<>();
        if (limit > 0 && after < Long.MAX_VALUE) {
            world.population.entities.visitFrom(after + 1, entity -> {
                if (filter.test(entity)) {
                    page.add(entity);
                }
                return page.size() < limit;
            });
        }
        return page;
    }
}
