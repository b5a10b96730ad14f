package dev.eces.spring.metrics;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.SystemInfo;
import dev.eces.core.spi.WorldObserver.Outcome;
import dev.eces.spring.internal.ListenerTable;
import dev.eces.spring.internal.health.NodeHealth;
import dev.eces.spring.internal.health.Trouble;
import dev.eces.spring.metrics.Meters.CounterHandle;
import dev.eces.spring.metrics.Meters.Spec;
import dev.eces.spring.metrics.Meters.TimerHandle;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * The meters that all worlds of a node share, with no tag for the world. Each world records into the same timers and
 * counters, so these keep what a closed one measured. Gauges add up the worlds that have joined and not left.
 */
final class NodeMeters {
    private static final ComponentStatus[] EVENTS = ComponentStatus.values();

    final Meters meters = new Meters();
    final TimerHandle[] spaces =
            Arrays.stream(Outcome.values()).map(this::spaceTimer).toArray(TimerHandle[]::new);
    final TimerHandle readWaits = lockTimer("read");
    final TimerHandle writeWaits = lockTimer("write");
    final CounterHandle retries = meters.counter(new Spec("eces.space.retries", "Reruns of atomically"));
    final TimerHandle ticks = meters.timer(new Spec("eces.tick.duration", "Ticks of the engine"));
    final TimerHandle tickWaits = meters.timer(new Spec("eces.tick.wait", "Waits of ticks for the world"));
    final CounterHandle overruns = meters.counter(new Spec("eces.tick.overruns", "Ticks dropped by a late loop"));

    // Not ClassValues: a value that leads back to its ClassValue would keep a closed context alive with the class.
    private final Map<Class<? extends Component>, LazyRow<CounterHandle>> components = new ConcurrentHashMap<>();
    private final Map<ListenerTable.Key, LazyRow<TimerHandle>> listeners = new ConcurrentHashMap<>();
    private final Map<Class<?>, LazyRow<TimerHandle>> systems = new ConcurrentHashMap<>();
    private final Map<WorldMetrics, ControllerAccess> worlds = new ConcurrentHashMap<>();

    void bind(MeterRegistry registry) {
        meters.gauge(new Spec("eces.space.active", "Mapper spaces open now"), () -> sum(WorldMetrics::openSpaces));
        gauge("eces.listener.queue.size", "Async listener calls waiting", ControllerAccess::queuedAsyncCalls);
        gauge("eces.entities", "Entities in the world", ControllerAccess::entityCount);
        gauge("eces.systems", "Systems in the world", world -> world.systems().size());
        meters.bind(registry);
    }

    void countNamedWorlds(NodeHealth health) {
        if (!health.hasNamedWorlds()) {
            return;
        }
        meters.gauge(new Spec("eces.worlds", "Named worlds that are open on this node"), health::openWorlds);
        for (Trouble.Kind kind : Trouble.Kind.values()) {
            meters.gauge(
                    new Spec("eces.worlds.troubled", "Named worlds that health reports", "state", kind.label()),
                    () -> kind.countIn(health.troubles()));
        }
    }

    /** Has other meters come back with these after a clear. Returns the action that ends it. */
    Runnable restoreAlong(Meters others) {
        return meters.restoreAlong(others);
    }

    void unbind() {
        meters.unbind();
    }

    void add(WorldMetrics world, ControllerAccess access) {
        worlds.put(world, access);
        settleNames(access);
    }

    void remove(WorldMetrics world) {
        worlds.remove(world);
    }

    LazyRow<CounterHandle> operationsOf(Class<? extends Component> type) {
        return components.computeIfAbsent(type, this::componentMeters);
    }

    LazyRow<TimerHandle> callsOf(ListenerTable.Key listener) {
        return listeners.computeIfAbsent(listener, this::listenerTimers);
    }

    LazyRow<TimerHandle> updatesOf(Class<?> system) {
        LazyRow<TimerHandle> timers = systems.get(system);
        return timers != null ? timers : systems.computeIfAbsent(system, this::systemTimers);
    }

    private void gauge(String name, String description, ToLongFunction<ControllerAccess> value) {
        meters.gauge(
                new Spec(name, description),
                () -> worlds.values().stream().mapToLong(value).sum());
    }

    private long sum(ToLongFunction<WorldMetrics> value) {
        return worlds.keySet().stream().mapToLong(value).sum();
    }

    // Names that are known to collide are settled before their series exist. Systems may come after their world.
    private void settleNames() {
        worlds.values().forEach(this::settleNames);
    }

    private void settleNames(ControllerAccess world) {
        for (SystemInfo system : world.systems()) {
            meters.systemName(system.system().getClass());
            system.listeners().forEach(listener -> meters.componentName(listener.componentType()));
        }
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
                new Spec("eces.components", "Components attached now", () -> Tags.of("component", name.get())),
                () -> sum(world -> world.countOf(type)));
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

    @SuppressWarnings("EnumOrdinal") // The index never leaves this package.
    static int index(Enum<?> value) {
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
