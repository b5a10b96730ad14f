package dev.eces.spring.internal.context;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.spring.internal.TypeNames;
import io.micrometer.tracing.CurrentTraceContext;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.Tracer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes listener calls spans of the sampled trace that they run in. Outside one it only asks for the current trace. */
final class MicrometerTraces implements Traces {
    private final Tracer tracer;
    private final CurrentTraceContext current;

    MicrometerTraces(Tracer tracer) {
        this.tracer = tracer;
        this.current = tracer.currentTraceContext();
    }

    // A trace that is not sampled is carried too, so that what the listener calls keeps to that decision.
    @Override
    public Runnable carry(Runnable task) {
        TraceContext committers = current.context();
        return () -> {
            if (committers == null && current.context() == null) {
                task.run();
                return;
            }
            try (CurrentTraceContext.Scope unused = current.newScope(committers)) {
                task.run();
            }
        };
    }

    @Override
    public @Nullable Span begin(ListenerInfo listener, ComponentStatus event, Class<? extends Component> type) {
        TraceContext parent = current.context();
        return parent != null && Boolean.TRUE.equals(parent.sampled()) ? start(listener, event, type) : null;
    }

    private Span start(ListenerInfo listener, ComponentStatus event, Class<? extends Component> type) {
        var span = tracer.nextSpan()
                .name(TypeNames.ofListener(listener))
                .tag("eces.event", event.name().toLowerCase(Locale.ROOT))
                .tag("eces.component", TypeNames.simpleName(type))
                .start();
        Tracer.SpanInScope scope = tracer.withSpan(span);
        return (called, failure) -> {
            scope.close();
            if (failure != null) {
                span.error(failure);
            }
            if (called) {
                span.end();
            } else {
                span.abandon();
            }
        };
    }
}
