package dev.eces.spring.metrics;

import static dev.eces.spring.metrics.NodeMeters.index;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.spring.internal.EarlyObserver;
import dev.eces.spring.internal.ListenerTable;
import dev.eces.spring.metrics.Meters.CounterHandle;
import dev.eces.spring.metrics.Meters.TimerHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Records what one world does in the node's meters. After a meter's first use, that takes no lock and allocates nothing.
 * All that could keep the world alive is here, and goes with it.
 */
final class WorldMetrics implements EarlyObserver {
    private final NodeMeters node;
    private final TimerHandle[] spaces;
    private final LongAdder openSpaces = new LongAdder();
    private final ListenerTable<LazyRow<TimerHandle>> listeners;
    private final Map<Class<? extends Component>, LazyRow<CounterHandle>> components = new ConcurrentHashMap<>();
    private volatile @Nullable ControllerAccess world;

    WorldMetrics(NodeMeters node) {
        this.node = node;
        this.spaces = node.spaces;
        this.listeners = new ListenerTable<>(node::callsOf);
    }

    /** Has the world counted in the gauges, with the components that a store has restored without an event. */
    void join(Controller controller) {
        ControllerAccess access = ControllerAccess.of(controller);
        world = access;
        node.add(this, access);
        access.componentCounts().keySet().forEach(this::operationsOf);
    }

    void leave() {
        node.remove(this);
    }

    long openSpaces() {
        return Math.max(0, openSpaces.sum());
    }

    // A world makes room for each type that it is asked about, so it is not asked about those of other worlds.
    long countOf(Class<? extends Component> type) {
        ControllerAccess access = world;
        return access != null && components.containsKey(type) ? access.componentCount(type) : 0;
    }

    @Override
    public void spaceOpened() {
        openSpaces.increment();
    }

    @Override
    public void spaceClosed(Outcome outcome, long nanos) {
        openSpaces.decrement();
        spaces[index(outcome)].record(nanos);
    }

    @Override
    public void spaceRetried() {
        node.retries.add(1);
    }

    @Override
    public void lockWaited(boolean write, long nanos) {
        (write ? node.writeWaits : node.readWaits).record(nanos);
    }

    @Override
    public void componentChanged(
            Class<? extends Component> type,
            ComponentStatus event,
            @Nullable Class<?> system,
            @Nullable ListenerInfo listener) {
        operationsOf(type).get(index(event)).add(1);
    }

    @Override
    public void listenerCalled(ListenerInfo listener, ComponentStatus event, boolean failed, long nanos) {
        listeners.get(listener).get(2 * index(event) + (failed ? 1 : 0)).record(nanos);
    }

    @Override
    public void systemUpdated(Class<?> system, boolean failed, long nanos) {
        node.updatesOf(system).get(failed ? 1 : 0).record(nanos);
    }

    @Override
    public void tickWaited(long nanos) {
        node.tickWaits.record(nanos);
    }

    @Override
    public void ticked(long nanos) {
        node.meters.restore();
        node.ticks.record(nanos);
    }

    @Override
    public void ticksDropped(long count) {
        node.overruns.add(count);
    }

    private LazyRow<CounterHandle> operationsOf(Class<? extends Component> type) {
        LazyRow<CounterHandle> counters = components.get(type);
        return counters != null ? counters : components.computeIfAbsent(type, node::operationsOf);
    }
}
