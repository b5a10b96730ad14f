package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Controller;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracedSampleTest {
    @TempDir
    Path folder;

    /** Keeps the spans that have ended. It is a source of the application, and so a bean. */
    static class Spans implements SpanProcessor {
        final List<SpanData> ended = new CopyOnWriteArrayList<>();

        @Override
        public void onStart(Context parent, ReadWriteSpan span) {}

        @Override
        public boolean isStartRequired() {
            return false;
        }

        @Override
        public void onEnd(ReadableSpan span) {
            ended.add(span.toSpanData());
        }

        @Override
        public boolean isEndRequired() {
            return true;
        }
    }

    @Test
    void oneRequestGivesOneTraceThatHoldsItsCallAndItsPlainAndAsyncListeners() {
        try (RunningSample sample = RunningSample.storedIn(
                folder,
                "--sample.demo-traffic=false",
                "--management.tracing.sampling.probability=1",
                "--spring.main.sources=" + Spans.class.getName())) {
            List<SpanData> spans = sample.bean(Spans.class).ended;

            sample.addFlow("lisbon", "paris", 1);

            assertThat(sample.worldBean(Controller.class).awaitIdle(Duration.ofMinutes(1)))
                    .isTrue();
            await().atMost(Duration.ofMinutes(1)).until(() -> spans.stream().anyMatch(TracedSampleTest::isThePost));
            SpanData request = spans.stream()
                    .filter(TracedSampleTest::isThePost)
                    .findFirst()
                    .orElseThrow();
            List<SpanData> calls = spans.stream()
                    .filter(span -> span.getKind() != SpanKind.SERVER)
                    .toList();
            assertThat(calls).map(SpanData::getTraceId).containsOnly(request.getTraceId());
            assertThat(calls)
                    .map(span ->
                            span.getName() + " " + span.getAttributes().get(AttributeKey.stringKey("eces.component")))
                    .containsExactlyInAnyOrder(
                            "Desk.addFlow null",
                            "RoutingSystem.afterFlow Flow",
                            "RoutingSystem.afterRoute Route",
                            "EventLog.logAttach Flow",
                            "EventLog.logAttach Route");
        }
    }

    private static boolean isThePost(SpanData span) {
        return span.getKind() == SpanKind.SERVER && span.getName().contains("/api/flows");
    }
}
