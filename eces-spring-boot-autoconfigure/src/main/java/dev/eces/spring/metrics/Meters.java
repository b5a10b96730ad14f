package dev.eces.spring.metrics;

import dev.eces.spring.internal.TypeNames;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Meters that record before there is a registry. The controller cannot wait for the registry, whose filters and
 * binders may depend on it, so each meter keeps what it measured until it is bound. This object's monitor guards
 * all but the recording into a bound meter.
 */
final class Meters {
    private final TypeNames systemNames = new TypeNames();
    private final TypeNames componentNames = new TypeNames();
    private final List<Handle<?>> handles = new CopyOnWriteArrayList<>();
    private final List<Meters> companions = new CopyOnWriteArrayList<>();
    private volatile @Nullable MeterRegistry registry;

    // While these differ, a meter may be missing from the registry.
    private final AtomicLong removals = new AtomicLong();
    private volatile long removalsUndone;

    /** What a meter is called. The tags are asked for again when two class names collide. */
    record Spec(String name, String description, Supplier<Tags> tags) {
        Spec(String name, String description, String... tags) {
            this(name, description, () -> Tags.of(tags));
        }
    }

    synchronized void bind(MeterRegistry target) {
        registry = target;
        target.config().onMeterRemoved(new Comeback(this));
        registerAll(target);
    }

    private void registerAll(MeterRegistry target) {
        long seen = removals.get();
        Set<Meter> present = Collections.newSetFromMap(new IdentityHashMap<>());
        present.addAll(target.getMeters());
        for (Handle<?> handle : handles) {
            handle.forgetIf(meter -> !present.contains(meter));
            handle.register(target);
        }
        removalsUndone = seen;
    }

    /** Returns whether to restore. The caller holds the registry's lock, so this must not take the monitor. */
    boolean noteRemoval(Meter removed) {
        if (registry == null) {
            return false;
        }
        // The name covers a meter whose handle is only just being given it.
        boolean ours = removed.getId().getName().startsWith("eces.");
        for (Handle<?> handle : handles) {
            ours |= handle.forgetIf(meter -> meter == removed);
        }
        if (ours) {
            removals.incrementAndGet();
        }
        return ours;
    }

    /** Registers again what was removed, here and in the companions. */
    void restore() {
        if (removalsUndone != removals.get()) {
            synchronized (this) {
                MeterRegistry bound = registry;
                if (bound != null) {
                    registerAll(bound);
                }
            }
        }
        for (Meters companion : companions) {
            companion.restore();
        }
    }

    /** Returns the action that ends it. */
    Runnable restoreAlong(Meters companion) {
        companions.add(companion);
        return () -> companions.remove(companion);
    }

    /** Takes the polled meters out, so that a registry that outlives the context does not hold its world. */
    synchronized void unbind() {
        MeterRegistry bound = registry;
        registry = null;
        for (Handle<?> handle : handles) {
            Meter meter = handle instanceof PolledHandle polled ? polled.meter : null;
            if (bound != null && meter != null) {
                bound.remove(meter);
            }
        }
    }

    Supplier<String> systemName(Class<?> type) {
        return name(systemNames, type);
    }

    Supplier<String> componentName(Class<?> type) {
        return name(componentNames, type);
    }

    TimerHandle timer(Spec spec) {
        return add(new TimerHandle(spec));
    }

    CounterHandle counter(Spec spec) {
        return add(new CounterHandle(spec));
    }

    void gauge(Spec spec, Supplier<Number> value) {
        // This builder holds its supplier strongly, so the gauge survives garbage collection.
        polled(spec.tags(), (tags, target) -> Gauge.builder(spec.name(), value)
                .description(spec.description())
                .tags(tags)
                .register(target));
    }

    /** Adds a meter that the registry reads by itself. */
    void polled(Supplier<Tags> tags, BiFunction<Tags, MeterRegistry, Meter> registration) {
        add(new PolledHandle(tags, registration));
    }

    private synchronized Supplier<String> name(TypeNames names, Class<?> type) {
        MeterRegistry bound = registry;
        if (names.add(type) && bound != null) {
            registerAll(bound);
        }
        return () -> names.of(type);
    }

    private synchronized <H extends Handle<?>> H add(H handle) {
        handles.add(handle);
        MeterRegistry bound = registry;
        if (bound != null) {
            handle.register(bound);
        }
        return handle;
    }

    abstract static class Handle<M extends Meter> {
        /** Null until it is registered, and from its removal until it is restored. */
        volatile @Nullable M meter;

        /** Registers the meter under its present tags. A registry returns the same meter for the same tags. */
        abstract void register(MeterRegistry registry);

        /** Lets go of a meter that has left the registry, and returns whether it did. */
        final boolean forgetIf(Predicate<Meter> gone) {
            Meter present = meter;
            if (present == null || !gone.test(present)) {
                return false;
            }
            meter = null;
            return true;
        }
    }

    final class TimerHandle extends Handle<Timer> {
        private final Spec spec;
        private @Nullable EarlyTimes early;

        private TimerHandle(Spec spec) {
            this.spec = spec;
        }

        void record(long nanos) {
            Timer timer = meter;
            if (timer != null) {
                timer.record(nanos, TimeUnit.NANOSECONDS);
            } else {
                recordEarly(nanos);
            }
        }

        private void recordEarly(long nanos) {
            restore();
            synchronized (Meters.this) {
                Timer timer = meter;
                if (timer != null) {
                    timer.record(nanos, TimeUnit.NANOSECONDS);
                    return;
                }
                if (early == null) {
                    early = new EarlyTimes();
                }
                early.add(nanos);
            }
        }

        @Override
        void register(MeterRegistry target) {
            Timer timer = Timer.builder(spec.name())
                    .description(spec.description())
                    .tags(spec.tags().get())
                    .register(target);
            meter = timer;
            if (early != null) {
                early.replay(nanos -> timer.record(nanos, TimeUnit.NANOSECONDS));
                early = null;
            }
        }
    }

    final class CounterHandle extends Handle<Counter> {
        private final Spec spec;
        private double carried;

        private CounterHandle(Spec spec) {
            this.spec = spec;
        }

        void add(long amount) {
            Counter counter = meter;
            if (counter != null) {
                counter.increment((double) amount);
            } else {
                addEarly(amount);
            }
        }

        private void addEarly(long amount) {
            restore();
            synchronized (Meters.this) {
                Counter counter = meter;
                if (counter != null) {
                    counter.increment((double) amount);
                } else {
                    carried += (double) amount;
                }
            }
        }

        @Override
        void register(MeterRegistry target) {
            Counter previous = meter;
            Counter counter = Counter.builder(spec.name())
                    .description(spec.description())
                    .tags(spec.tags().get())
                    .register(target);
            meter = counter;
            if (previous != null && !previous.getId().equals(counter.getId())) {
                carried = previous.count();
                target.remove(previous);
            }
            counter.increment(carried);
            carried = 0;
        }
    }

    private static final class PolledHandle extends Handle<Meter> {
        private final Supplier<Tags> tags;
        private final BiFunction<Tags, MeterRegistry, Meter> registration;
        private @Nullable Tags registeredTags;

        PolledHandle(Supplier<Tags> tags, BiFunction<Tags, MeterRegistry, Meter> registration) {
            this.tags = tags;
            this.registration = registration;
        }

        @Override
        void register(MeterRegistry target) {
            Tags now = tags.get();
            Meter previous = meter;
            if (previous != null && now.equals(registeredTags)) {
                return;
            }
            if (previous != null) {
                target.remove(previous);
            }
            meter = registration.apply(now, target);
            registeredTags = now;
        }
    }
}
