package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.spring.endpoint.Replies.Times;
import dev.eces.spring.internal.EarlyObserver;
import dev.eces.spring.internal.ListenerTable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Counts who was called in one world, and what they raised. The bean exists only while the endpoint is exposed. */
final class Activity implements EarlyObserver {
    private final long startNanos = System.nanoTime();
    private final ListenerTable<Actor> listeners = new ListenerTable<>(key -> new Actor());
    private final Map<Class<?>, Actor> systems = new ConcurrentHashMap<>();
    private final Actor application = new Actor();
    private final Actor ticks = new Actor();
    private final Actor tickWaits = new Actor();
    private final LongAdder droppedTicks = new LongAdder();
    private final RecentFailures failures = new RecentFailures();

    /** How often one listener, one system or (with neither) other code raised one event. */
    record Raised(
            @Nullable Class<?> system,
            @Nullable Method listener,
            Class<?> component,
            ComponentStatus event,
            long count) {}

    @Override
    public void componentChanged(
            Class<? extends Component> type,
            ComponentStatus event,
            @Nullable Class<?> system,
            @Nullable ListenerInfo listener) {
        Actor actor = application;
        if (listener != null) {
            actor = listeners.get(listener);
        } else if (system != null) {
            actor = actorOf(system);
        }
        actor.raised(type, event);
    }

    @Override
    public void listenerCalled(ListenerInfo listener, ComponentStatus event, boolean failed, long nanos) {
        listeners.get(listener).called(failed, nanos);
    }

    @Override
    public void systemUpdated(Class<?> system, boolean failed, long nanos) {
        actorOf(system).called(failed, nanos);
    }

    @Override
    public void failed(Class<?> system, @Nullable ListenerInfo listener, @Nullable Entity entity, Throwable failure) {
        failures.add(system, listener, entity, failure);
    }

    @Override
    public void tickWaited(long nanos) {
        tickWaits.called(false, nanos);
    }

    @Override
    public void ticked(long nanos) {
        ticks.called(false, nanos);
    }

    @Override
    public void ticksDropped(long count) {
        droppedTicks.add(count);
    }

    long uptimeMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    Times callsOf(ListenerInfo listener) {
        return listeners.get(listener).times();
    }

    Times updatesOf(Class<?> system) {
        return actorOf(system).times();
    }

    Times ticks() {
        return ticks.times();
    }

    Times tickWaits() {
        return tickWaits.times();
    }

    List<RecentFailures.Failure> failures() {
        return failures.newestFirst();
    }

    long droppedTicks() {
        return droppedTicks.sum();
    }

    List<Raised> raised() {
        List<Raised> all = new ArrayList<>();
        application.list(null, null, all);
        systems.forEach((system, actor) -> actor.list(system, null, all));
        listeners.forEach((key, actor) -> actor.list(key.system(), key.method(), all));
        return all;
    }

    private Actor actorOf(Class<?> system) {
        Actor actor = systems.get(system);
        return actor != null ? actor : systems.computeIfAbsent(system, key -> new Actor());
    }

    private static final class Actor {
        private static final double NANOS_PER_MILLI = 1e6;

        private final LongAdder calls = new LongAdder();
        private final LongAdder errors = new LongAdder();
        private final LongAdder totalNanos = new LongAdder();
        private final LongAccumulator maxNanos = new LongAccumulator(Math::max, 0);
        private final Map<Class<?>, Map<ComponentStatus, LongAdder>> events = new ConcurrentHashMap<>();

        void called(boolean failed, long nanos) {
            calls.increment();
            totalNanos.add(nanos);
            maxNanos.accumulate(nanos);
            if (failed) {
                errors.increment();
            }
        }

        void raised(Class<?> component, ComponentStatus event) {
            Map<ComponentStatus, LongAdder> counts = events.get(component);
            if (counts == null) {
                counts = events.computeIfAbsent(component, key -> zeroCounts());
            }
            LongAdder count = counts.get(event);
            if (count != null) {
                count.increment();
            }
        }

        Times times() {
            return new Times(
                    calls.sum(),
                    errors.sum(),
                    (double) totalNanos.sum() / NANOS_PER_MILLI,
                    (double) maxNanos.get() / NANOS_PER_MILLI);
        }

        void list(@Nullable Class<?> system, @Nullable Method listener, List<Raised> into) {
            events.forEach((component, counts) -> counts.forEach((event, count) -> {
                if (count.sum() > 0) {
                    into.add(new Raised(system, listener, component, event, count.sum()));
                }
            }));
        }

        private static Map<ComponentStatus, LongAdder> zeroCounts() {
            Map<ComponentStatus, LongAdder> counts = new EnumMap<>(ComponentStatus.class);
            for (ComponentStatus event : ComponentStatus.values()) {
                counts.put(event, new LongAdder());
            }
            return counts;
        }
    }
}
