package dev.eces.spring.metrics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.StoreProbe.Reading;
import dev.eces.spring.internal.StoreProbe.Timed;
import dev.eces.spring.internal.worlds.WorldFactory;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Reports the store's own counts when the registry asks, so a commit pays nothing for them. */
@ConditionalOnMissingFromWorld(StoreMeters.class)
final class StoreMeters implements SmartInitializingSingleton, DisposableBean {
    private final StoreProbe store;
    private final MeterRegistry registry;
    private final Tags tags;
    private final Meters meters = new Meters();
    private final Runnable leave;

    StoreMeters(
            StoreProbe store,
            MeterRegistry registry,
            ObjectProvider<NodeMeters> world,
            ObjectProvider<WorldFactory> named) {
        this.store = store;
        this.registry = registry;
        String own = store.read().world();
        WorldFactory worlds = named.getIfUnique();
        // The tag tells the stores of parent and child contexts apart. On a sum over many worlds it would mislead.
        this.tags = own == null || (worlds != null && worlds.hasBeans()) ? Tags.empty() : Tags.of("world", own);
        NodeMeters ticking = world.getIfUnique();
        this.leave = ticking == null ? () -> {} : ticking.restoreAlong(meters);
    }

    @Override
    public void afterSingletonsInstantiated() {
        timer("batches", "Database transactions that the store committed", Reading::batches);
        counter("rows", "Rows written or deleted", Reading::rows);
        timer("waits", "Waits of callers for the database", Reading::waits);
        gauge("backlog.size", "Commits that are not in the database yet", Reading::backlog);
        timeGauge("backlog.age", "How long the oldest of those commits has waited", Reading::backlogAgeNanos);
        counter("errors", "Writes that failed, each retry included", Reading::errors);
        gauge("accepting", "1 while the store takes changes", now -> now.state().isAccepting() ? 1 : 0);
        gauge("calls.pending", "Listener calls that the database holds as not yet made", Reading::pendingCalls);
        timer("sweeps", "Passes in search of plain assignments", Reading::sweeps);
        timeGauge("sweep.last", "The length of the last pass, with its rests", Reading::lastSweepNanos);
        meters.bind(registry);
    }

    // The registry may be a parent's, and outlive this store.
    @Override
    public void destroy() {
        leave.run();
        meters.unbind();
    }

    private void timer(String name, String description, Function<Reading, Timed> value) {
        meters.polled(() -> tags, (own, target) -> FunctionTimer.builder(
                        "eces.store." + name,
                        store,
                        probe -> value.apply(probe.readAll()).count(),
                        probe -> (double) value.apply(probe.readAll()).nanos(),
                        NANOSECONDS)
                .description(description)
                .tags(own)
                .register(target));
    }

    private void counter(String name, String description, ToDoubleFunction<Reading> value) {
        meters.polled(() -> tags, (own, target) -> FunctionCounter.builder("eces.store." + name, store, reading(value))
                .description(description)
                .tags(own)
                .register(target));
    }

    private void gauge(String name, String description, ToDoubleFunction<Reading> value) {
        meters.polled(() -> tags, (own, target) -> Gauge.builder("eces.store." + name, store, reading(value))
                .description(description)
                .tags(own)
                .register(target));
    }

    private void timeGauge(String name, String description, ToDoubleFunction<Reading> nanos) {
        meters.polled(
                () -> tags, (own, target) -> TimeGauge.builder("eces.store." + name, store, NANOSECONDS, reading(nanos))
                        .description(description)
                        .tags(own)
                        .register(target));
    }

    private static ToDoubleFunction<StoreProbe> reading(ToDoubleFunction<Reading> value) {
        return probe -> value.applyAsDouble(probe.readAll());
    }
}
