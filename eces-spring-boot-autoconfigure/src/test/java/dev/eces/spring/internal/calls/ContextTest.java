package dev.eces.spring.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import brave.Tracing;
import brave.handler.MutableSpan;
import brave.handler.SpanHandler;
import brave.propagation.ThreadLocalCurrentTraceContext;
import brave.propagation.TraceContext;
import brave.sampler.Sampler;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.brave.bridge.BraveCurrentTraceContext;
import io.micrometer.tracing.brave.bridge.BraveTracer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class ContextTest {
    class Probe {
        public Map<String, String> mdc() {
            Map<String, String> seen = MDC.getCopyOfContextMap();
            MDC.put("left", "behind");
            return seen;
        }

        public String ids() {
            var context = tracer.currentTraceContext().context();
            return context == null ? null : context.traceId() + " " + context.spanId();
        }

        public void fail() {
            throw new IllegalStateException("broken");
        }
    }

    private final OneWorld world = new OneWorld(new Probe());
    private final Probe probe = world.in(Probe.class);
    private final List<MutableSpan> spans = new CopyOnWriteArrayList<>();
    private Tracing tracing;
    private Tracer tracer;

    @AfterEach
    void cleanUp() {
        MDC.clear();
        if (tracing != null) {
            tracing.close();
        }
    }

    @Test
    void mdcGoesAlongAndNothingOfItStays() {
        MDC.put("request", "7");
        MDC.put("unset", null);

        assertThat(probe.mdc()).containsExactly(Map.entry("request", "7"));
        assertThat(onTheWorldsThread(MDC::getCopyOfContextMap)).isNullOrEmpty();
        assertThatIllegalStateException().isThrownBy(probe::fail);
        assertThat(onTheWorldsThread(MDC::getCopyOfContextMap)).isNullOrEmpty();
        assertThat(MDC.get("left")).isNull();

        MDC.clear();
        assertThat(probe.mdc()).isNullOrEmpty();
        assertThat(onTheWorldsThread(MDC::getCopyOfContextMap)).isNullOrEmpty();
    }

    @Test
    void sampledTraceGoesOnInASpanOfItsOwn() {
        Span request = startTrace(Sampler.ALWAYS_SAMPLE);
        String ids;
        try (Tracer.SpanInScope unused = tracer.withSpan(request)) {
            ids = probe.ids();
            assertThatIllegalStateException().isThrownBy(probe::fail);
        }

        assertThat(spans).extracting(MutableSpan::name).containsExactly("Probe.ids", "Probe.fail");
        assertThat(spans).allSatisfy(span -> {
            assertThat(span.parentId()).isEqualTo(request.context().spanId());
            assertThat(span.tag("eces.world")).isEqualTo("room");
        });
        assertThat(ids)
                .isEqualTo(request.context().traceId() + " " + spans.get(0).id());
        assertThat(spans.get(1).error()).hasMessage("broken");
        assertThat(onTheWorldsThread(tracer::currentSpan)).isNull();
    }

    @Test
    void unsampledTraceKeepsItsIdsWithoutASpan() {
        Span request = startTrace(Sampler.NEVER_SAMPLE);
        try (Tracer.SpanInScope unused = tracer.withSpan(request)) {
            assertThat(probe.ids())
                    .isEqualTo(request.context().traceId() + " "
                            + request.context().spanId());
        }

        assertThat(spans).isEmpty();
        assertThat(onTheWorldsThread(tracer::currentSpan)).isNull();
    }

    @Test
    void callOutsideATraceStartsNone() {
        startTrace(Sampler.ALWAYS_SAMPLE);

        assertThat(probe.ids()).isNull();
        assertThat(spans).isEmpty();
    }

    @Test
    void traceThatCannotBeReadDoesNotStopTheCall() {
        startTrace(Sampler.ALWAYS_SAMPLE);
        Map<String, String> trace = Map.of("traceId", "no id", "spanId", "no id", "sampled", "true");

        assertThat(world.route(new Call("room", Probe.class.getName(), "ids()", List.of(), Map.of(), trace)))
                .isEqualTo(new Reply.Returned("null"));
    }

    private Span startTrace(Sampler sampler) {
        tracing = Tracing.newBuilder()
                .currentTraceContext(ThreadLocalCurrentTraceContext.create())
                .sampler(sampler)
                .traceId128Bit(true)
                .addSpanHandler(new SpanHandler() {
                    @Override
                    public boolean end(TraceContext context, MutableSpan span, Cause cause) {
                        return spans.add(span);
                    }
                })
                .build();
        tracer = new BraveTracer(tracing.tracer(), new BraveCurrentTraceContext(tracing.currentTraceContext()));
        world.application.registerSingleton("tracer", tracer);
        return tracer.nextSpan().start();
    }

    private static <T> T onTheWorldsThread(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, OneWorld.THREAD).join();
    }
}
