package dev.eces.spring.metrics;

import dev.eces.spring.internal.TypeNames;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
    private final List<Handle> handles = new ArrayList<>();
    private @Nullable MeterRegistry registry;

    /** What a meter is called. The tags are asked for again when two class names collide. */
    record Spec(String name, String description, Supplier<Tags> tags) {
        Spec(String name, String description, String... tags) {
            this(name, description, () -> Tags.of(tags));
        }
    }

    synchronized void bind(MeterRegistry target) {
        registry = target;
        handles.forEach(handle -> handle.register(target));
    }

    /** Takes the gauges out, so that a registry that outlives the context does not hold its world. */
    synchronized void unbind() {
        MeterRegistry bound = registry;
        registry = null;
        for (Handle handle : handles) {
            if (bound != null && handle instanceof GaugeHandle gauge && gauge.meter != null) {
                bound.remove(gauge.meter);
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
        add(new GaugeHandle(spec, value));
    }

    private synchronized Supplier<String> name(TypeNames names, Class<?> type) {
        if (names.add(type) && registry != null) {
            bind(registry);
        }
        return () -> names.of(type);
    }

    private synchronized <H extends Handle> H add(H handle) {
        handles.add(handle);
        if (registry != null) {
            handle.register(registry);
        }
        return handle;
    }

    private interface Handle {
        /** Registers the meter under its present tags. A registry returns the same meter for the same tags. */
        void register(MeterRegistry registry);
    }

    final class TimerHandle implements Handle {
        private final Spec spec;
        private volatile @Nullable Timer meter;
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
            synchronized (Meters.this) {
                if (meter != null) {
                    record(nanos);
                    return;
                }
                if (early == null) {
                    early = new EarlyTimes();
                }
                early.add(nanos);
            }
        }

        @Override
        public void register(MeterRegistry target) {
            meter = Timer.builder(spec.name())
                    .description(spec.description())
                    .tags(spec.tags().get())
                    .register(target);
            if (early != null) {
                early.replay(this::record);
                early = null;
            }
        }
    }

    final class CounterHandle implements Handle {
        private final Spec spec;
        private volatile @Nullable Counter meter;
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
            synchronized (Meters.this) {
                if (meter != null) {
                    add(amount);
                } else {
                    carried += (double) amount;
                }
            }
        }

        @Override
        public void register(MeterRegistry target) {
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

    private static final class GaugeHandle implements Handle {
        private final Spec spec;
        private final Supplier<Number> value;
        private @Nullable Tags registeredTags;
        private @Nullable Gauge meter;

        GaugeHandle(Spec spec, Supplier<Number> value) {
            this.spec = spec;
            this.value = value;
        }

        @Override
        public void register(MeterRegistry target) {
            Tags tags = spec.tags().get();
            if (tags.equals(registeredTags)) {
                return;
            }
            if (meter != null) {
                target.remove(meter);
            }
            // This builder holds its supplier strongly, so the gauge survives garbage collection.
            meter = Gauge.builder(spec.name(), value)
                    .description(spec.description())
                    .tags(tags)
                    .register(target);
            registeredTags = tags;
        }
    }
}
