package dev.eces.core;

import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.SystemInfo;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The world as a container sees it. */
final class ContainerAccess implements ControllerAccess {
    private final Controller controller;
    private final World world;

    ContainerAccess(Controller controller) {
        this.controller = controller;
        this.world = controller.world;
    }

    @Override
    public void observe(WorldObserver observer) {
        world.observe(Objects.requireNonNull(observer, "observer must not be null"));
    }

    @Override
    public void holdEvents() {
        world.heldEvents.hold();
    }

    @Override
    public void releaseEvents() {
        if (world.heldEvents.isHolding() && !world.isClosed()) {
            Session session = world.session();
            session.turns.exclusively(session.announcer::enqueueHeldEvents);
        }
    }

    @Override
    public void bind(Object system, SystemBinding binding) {
        Objects.requireNonNull(system, "system must not be null");
        world.systems.bind(system, Objects.requireNonNull(binding, "binding must not be null"));
    }

    @Override
    public Scope defaultOnThisThread() {
        return DefaultController.scope(controller);
    }

    @Override
    public void offerErrorHandler(ListenerErrorHandler handler) {
        world.errors.offer(Objects.requireNonNull(handler, "handler must not be null"));
    }

    @Override
    public Duration lockTimeout() {
        return world.lockTimeout;
    }

    @Override
    public List<SystemInfo> systems() {
        return world.systems.describe();
    }

    @Override
    public long entityCount() {
        return world.store.size();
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
            world.store.entities.visitFrom(after + 1, entity -> {
                if (filter.test(entity)) {
                    page.add(entity);
                }
                return page.size() < limit;
            });
        }
        return page;
    }
}
