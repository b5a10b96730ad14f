package dev.eces.spring.internal.calls;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.Tracer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.StringUtils;

/** Carries the ids of Micrometer's trace. Loaded only if that is present. */
final class MicrometerTraces extends Traces {
    private static final String TRACE = "traceId";
    private static final String SPAN = "spanId";
    private static final String SAMPLED = "sampled";

    private final BeanFactory application;
    private volatile @Nullable Tracer tracer;

    private MicrometerTraces(BeanFactory application) {
        this.application = application;
    }

    /** Declared as the base class, so that verifying the caller does not load this one. */
    static Traces create(BeanFactory application) {
        return new MicrometerTraces(application);
    }

    @Override
    Map<String, String> current() {
        Tracer active = tracer();
        TraceContext context =
                active == null ? null : active.currentTraceContext().context();
        if (context == null || !StringUtils.hasLength(context.traceId())) {
            return Map.of();
        }
        return Map.of(
                TRACE, context.traceId(),
                SPAN, context.spanId(),
                SAMPLED, String.valueOf(Boolean.TRUE.equals(context.sampled())));
    }

    @Override
    Visit enter(Call call, String spanName) {
        String traceId = call.trace().get(TRACE);
        String spanId = call.trace().get(SPAN);
        Tracer active = traceId == null ? null : tracer();
        if (active == null || traceId == null || spanId == null) {
            return Visit.NONE;
        }
        boolean sampled = Boolean.parseBoolean(call.trace().get(SAMPLED));
        TraceContext caller;
        try {
            caller = active.traceContextBuilder()
                    .traceId(traceId)
                    .spanId(spanId)
                    .sampled(sampled)
                    .build();
        } catch (IllegalArgumentException e) {
            // The caller's node has a tracer with other ids, which is no reason to fail its call.
            return Visit.NONE;
        }
        if (!sampled) {
            return active.currentTraceContext().newScope(caller)::close;
        }
        Span span = active.spanBuilder()
                .setParent(caller)
                .name(spanName)
                .tag("eces.world", call.world())
                .start();
        return new InSpan(span, active.withSpan(span));
    }

    private @Nullable Tracer tracer() {
        Tracer known = tracer;
        if (known == null) {
            try {
                known = application.getBeanProvider(Tracer.class).getIfUnique(() -> Tracer.NOOP);
                tracer = known;
            } catch (BeansException e) {
                // A call during start-up may come while the tracer is still being made. The next one looks again.
                return null;
            }
        }
        return known == Tracer.NOOP ? null : known;
    }

    private record InSpan(Span span, Tracer.SpanInScope scope) implements Visit {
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
