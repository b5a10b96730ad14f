package dev.eces.core.internal.observe;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.ListenerTracer;
import dev.eces.core.spi.WorldObserver;
import org.jspecify.annotations.Nullable;

/** Holds the observers and the tracer of one world. */
public final class Observation {
    private volatile @Nullable Observers observers;
    private volatile @Nullable Tracing tracing;

    public synchronized void add(WorldObserver observer) {
        observers = Observers.adding(observers, observer);
    }

    public synchronized void remove(WorldObserver observer) {
        Observers present = observers;
        observers = present == null ? null : present.without(observer);
    }

    /** Returns null while nobody observes, which is the signal not to read the clock. */
    public @Nullable Observers observers() {
        return observers;
    }

    public void trace(@Nullable ListenerTracer tracer) {
        tracing = tracer == null ? null : new Tracing(tracer);
    }

    /** Returns null unless the call is traced. Neither this nor the span's end throws. */
    public ListenerTracer.@Nullable Span beginSpan(ListenerInfo listener, ComponentStatus event, Component component) {
        Tracing present = tracing;
        return present == null ? null : present.begin(listener, event, component.getClass());
    }
}
