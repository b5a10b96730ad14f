package dev.eces.spring.internal.tracing;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.spring.internal.TypeNames;
import io.micrometer.tracing.CurrentTraceContext;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.Tracer;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.StringUtils;

/**
 * Makes calls of listeners and into worlds spans of their sampled trace. A trace that is not sampled is carried too, so
 * that what they call keeps to that decision. Loaded only with Micrometer Tracing.
 */
final class MicrometerTraces implements Traces {
    private static final String TRACE = "traceId";
    private static final String SPAN = "spanId";
    private static final String SAMPLED = "sampled";

    private final Tracer tracer;
    private final CurrentTraceContext current;

    private MicrometerTraces(Tracer tracer) {
        this.tracer = tracer;
        this.current = tracer.currentTraceContext();
    }

    static @Nullable Traces find(BeanFactory application) {
        Tracer tracer = application.getBeanProvider(Tracer.class).getIfUnique();
        return tracer == null || tracer == Tracer.NOOP ? null : new MicrometerTraces(tracer);
    }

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
        return parent != null && isSampled(parent) ? start(listener, event, type) : null;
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

    @Override
    public Map<String, String> current() {
        TraceContext context = current.context();
        if (context == null || !StringUtils.hasLength(context.traceId())) {
            return Map.of();
        }
        return Map.of(TRACE, context.traceId(), SPAN, context.spanId(), SAMPLED, String.valueOf(isSampled(context)));
    }

    @Override
    public Visit enter(Map<String, String> trace, String spanName, String world) {
        String traceId = trace.get(TRACE);
        String spanId = trace.get(SPAN);
        if (traceId == null || spanId == null) {
            return Visit.NONE;
        }
        boolean sampled = Boolean.parseBoolean(trace.get(SAMPLED));
        TraceContext caller;
        try {
            caller = tracer.traceContextBuilder()
                    .traceId(traceId)
                    .spanId(spanId)
                    .sampled(sampled)
                    .build();
        } catch (IllegalArgumentException e) {
            // The caller's node has a tracer with other ids, which is no reason to fail its call.
            return Visit.NONE;
        }
        if (!sampled) {
            return current.newScope(caller)::close;
        }
        var span = tracer.spanBuilder()
                .setParent(caller)
                .name(spanName)
                .tag("eces.world", world)
                .start();
        return new InSpan(span, tracer.withSpan(span));
    }

    private static boolean isSampled(TraceContext context) {
        return Boolean.TRUE.equals(context.sampled());
    }

    private record InSpan(io.micrometer.tracing.Span span, Tracer.SpanInScope scope) implements Visit {
        @Override
        public void failed(Throwable failure) {
            span.error(failure);
        }

        @Override
        public void close() {
            try {
                scope.close();
            } finally {
                span.end();
            }
        }
    }
}
