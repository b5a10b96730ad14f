package dev.eces.spring.metrics;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.SystemInfo;
import dev.eces.spring.internal.EarlyObserver;
import dev.eces.spring.internal.ListenerTable;
import dev.eces.spring.metrics.Meters.CounterHandle;
import dev.eces.spring.metrics.Meters.Spec;
import dev.eces.spring.metrics.Meters.TimerHandle;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what the world does into meters. After a meter's first use, recording takes no lock and allocates nothing. */
final class WorldMetrics implements EarlyObserver {
    private static final ComponentStatus[] EVENTS = ComponentStatus.values();

    private final Meters meters = new Meters();
    private final LongAdder openSpaces = new LongAdder();
    private final TimerHandle[] spaces =
            Arrays.stream(Outcome.values()).map(this::spaceTimer).toArray(TimerHandle[]::new);
    private final TimerHandle readWaits = lockTimer("read");
    private final TimerHandle writeWaits = lockTimer("write");
    private final CounterHandle retries = meters.counter(new Spec("eces.space.retries", "Reruns of atomically"));
    private final TimerHandle ticks = meters.timer(new Spec("eces.tick.duration", "Ticks of the engine"));
    private final TimerHandle tickWaits = meters.timer(new Spec("eces.tick.wait", "Waits of ticks for the world"));
    private final CounterHandle overruns =
            meters.counter(new Spec("eces.tick.overruns", "Ticks dropped by a late loop"));
    private final ListenerTable<LazyRow<TimerHandle>> listeners = new ListenerTable<>(this::listenerTimers);
    // Not ClassValues: a value that leads back to its ClassValue would keep a closed context alive with the class.
    private final Map<Class<? extends Component>, LazyRow<CounterHandle>> components = new ConcurrentHashMap<>();
    private final Map<Class<?>, LazyRow<TimerHandle>> systems = new ConcurrentHashMap<>();
    private volatile @Nullable ControllerAccess world;

    void bind(Controller controller, MeterRegistry registry) {
        ControllerAccess access = ControllerAccess.of(controller);
        world = access;
        settleNames();
        access.componentCounts().keySet().forEach(this::operationsOf);
        meters.gauge(new Spec("eces.space.active", "Mapper spaces open now"), () -> Math.max(0, openSpaces.sum()));
        meters.gauge(new Spec("eces.listener.queue.size", "Async listener calls waiting"), access::queuedAsyncCalls);
        meters.gauge(new Spec("eces.entities", "Entities in the world"), access::entityCount);
        meters.gauge(new Spec("eces.systems", "Systems in the world"), () -> access.systems()
                .size());
        meters.bind(registry);
    }

    /** Has other meters come back with these after a clear. Returns the action that ends it. */
    Runnable restoreAlong(Meters others) {
        return meters.restoreAlong(others);
    }

    void unbind() {
        meters.unbind();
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
        retries.add(1);
    }

    @Override
    public void lockWaited(boolean write, long nanos) {
        (write ? writeWaits : readWaits).record(nanos);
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
        LazyRow<TimerHandle> timers = systems.get(system);
        if (timers == null) {
            timers = systems.computeIfAbsent(system, this::systemTimers);
        }
        timers.get(failed ? 1 : 0).record(nanos);
    }

    @Override
    public void tickWaited(long nanos) {
        tickWaits.record(nanos);
    }

    @Override
    public void ticked(long nanos) {
        meters.restore();
        ticks.record(nanos);
    }

    @Override
    public void ticksDropped(long count) {
        overruns.add(count);
    }

    // Names that are known to collide are settled before their series exist. Systems may join after the binding.
    private void settleNames() {
        ControllerAccess access = world;
        if (access != null) {
            for (SystemInfo system : access.systems()) {
                meters.systemName(system.system().getClass());
                system.listeners().forEach(listener -> meters.componentName(listener.componentType()));
            }
        }
    }

    private LazyRow<CounterHandle> operationsOf(Class<? extends Component> type) {
        LazyRow<CounterHandle> counters = components.get(type);
        return counters != null ? counters : components.computeIfAbsent(type, this::componentMeters);
    }

    private TimerHandle spaceTimer(Outcome outcome) {
        return meters.timer(new Spec(
                "eces.space.duration", "Outermost mapper spaces, from open to commit", "outcome", tag(outcome)));
    }

    private TimerHandle lockTimer(String mode) {
        return meters.timer(new Spec("eces.space.lock.wait", "Waits for a contended lock", "mode", mode));
    }

    private LazyRow<CounterHandle> componentMeters(Class<? extends Component> type) {
        Supplier<String> name = meters.componentName(type);
        meters.gauge(
                new Spec("eces.components", "Components attached now", () -> Tags.of("component", name.get())), () -> {
                    ControllerAccess access = world;
                    return access == null ? 0 : access.componentCount(type);
                });
        return new LazyRow<>(
                EVENTS.length,
                event -> meters.counter(new Spec(
                        "eces.component.operations",
                        "Committed changes of components",
                        () -> Tags.of("component", name.get(), "operation", operation(EVENTS[event])))));
    }

    private LazyRow<TimerHandle> listenerTimers(ListenerTable.Key listener) {
        settleNames();
        Supplier<String> system = meters.systemName(listener.system());
        Supplier<String> component = meters.componentName(listener.method().getParameterTypes()[0]);
        return new LazyRow<>(
                2 * EVENTS.length,
                cell -> meters.timer(new Spec("eces.listener.duration", "Calls of listeners", () -> Tags.of(
                                "system",
                                system.get(),
                                "method",
                                listener.method().getName())
                        .and("component", component.get())
                        .and("event", tag(EVENTS[cell / 2]))
                        .and("outcome", outcome(cell % 2)))));
    }

    private LazyRow<TimerHandle> systemTimers(Class<?> type) {
        settleNames();
        Supplier<String> name = meters.systemName(type);
        return new LazyRow<>(
                2,
                failed -> meters.timer(new Spec(
                        "eces.system.duration",
                        "Updates of entity systems",
                        () -> Tags.of("system", name.get(), "outcome", outcome(failed)))));
    }

    @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
    private static int index(Enum<?> value) {
        return value.ordinal();
    }

    private static String tag(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String outcome(int failed) {
        return failed == 0 ? "success" : "error";
    }

    private static String operation(ComponentStatus event) {
        return switch (event) {
            case New -> "attach";
            case Destroyed -> "detach";
            case Updated, Any -> "update";
        };
    }
}
