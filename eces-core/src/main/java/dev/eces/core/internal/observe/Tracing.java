package dev.eces.core.internal.observe;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.ListenerTracer;
import org.jspecify.annotations.Nullable;

/** Keeps a tracer's failures away from the calls that it traces. */
final class Tracing implements ListenerTracer {
    private final ListenerTracer tracer;
    private final Repeats failures = new Repeats();

    Tracing(ListenerTracer tracer) {
        this.tracer = tracer;
    }

    @Override
    public @Nullable Span begin(ListenerInfo listener, ComponentStatus event, Class<? extends Component> type) {
        try {
            Span span = tracer.begin(listener, event, type);
            return span == null ? null : (called, failure) -> end(span, called, failure);
        } catch (Throwable failure) {
            log(failure);
            return null;
        }
    }

    private void end(Span span, boolean called, @Nullable Throwable listenersFailure) {
        try {
            span.end(called, listenersFailure);
        } catch (Throwable failure) {
            log(failure);
        }
    }

    private void log(Throwable failure) {
        long times = failures.next();
        if (times > 0) {
            FailureLog.error(Logs.CORE, "The tracer of listener calls failed (failure " + times + ")", failure);
        }
    }
}
