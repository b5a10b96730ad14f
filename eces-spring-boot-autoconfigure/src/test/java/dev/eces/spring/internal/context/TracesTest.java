package dev.eces.spring.internal.context;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import brave.ScopedSpan;
import brave.Tracing;
import brave.handler.MutableSpan;
import brave.handler.SpanHandler;
import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.spring.Fixtures.Velocity;
import dev.eces.spring.worlds.Worlds;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.brave.bridge.BraveCurrentTraceContext;
import io.micrometer.tracing.brave.bridge.BraveTracer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.TaskDecorator;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class TracesTest {
    private final List<MutableSpan> spans = new CopyOnWriteArrayList<>();
    private final Tracing tracing = Tracing.newBuilder()
            .addSpanHandler(new SpanHandler() {
                @Override
                public boolean end(brave.propagation.TraceContext context, MutableSpan span, Cause cause) {
                    return cause != Cause.FINISHED || spans.add(span);
                }
            })
            .build();
    private final Tracer tracer =
            new BraveTracer(tracing.tracer(), new BraveCurrentTraceContext(tracing.currentTraceContext()));
    private final ApplicationContextRunner runner =
            runner().withBean(Tracer.class, () -> tracer).withBean(Motion.class);

    static class Motion extends RootSystem {
        final List<String> tracesOfAsyncCalls = new CopyOnWriteArrayList<>();
        private final Mapper<Velocity> velocities;
        private final Tracer tracer;

        Motion(Mapper<Velocity> velocities, Tracer tracer) {
            this.velocities = velocities;
            this.tracer = tracer;
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void placed(Position position) {
            velocities.attachComponent(position, new Velocity());
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void launched(Velocity velocity) {
            TraceContext context = tracer.currentTraceContext().context();
            tracesOfAsyncCalls.add(context == null ? "none" : context.traceId());
        }

        @ComponentStateIs(State = ComponentStatus.New)
        @HasComponent(component = Absent.class)
        void filteredOut(Position position) {}

        @ComponentStateIs(State = ComponentStatus.Updated)
        void moved(Position position) {
            if (position.x < 0) {
                throw new IllegalStateException("off the map");
            }
        }
    }

    static class Absent extends Component {}

    @AfterEach
    void close() {
        tracing.close();
    }

    /** Returns the trace's id. */
    private String inTrace(boolean sampled, Runnable work) {
        ScopedSpan request = tracing.tracer().startScopedSpan("request", unused -> sampled, "");
        work.run();
        assertThat(tracing.currentTraceContext().get()).isEqualTo(request.context());
        request.finish();
        return request.context().traceIdString();
    }

    private static List<String> asyncTraces(ApplicationContext context) {
        assertThat(context.getBean(Controller.class).awaitIdle(Duration.ofMinutes(1)))
                .isTrue();
        return context.getBean(Motion.class).tracesOfAsyncCalls;
    }

    private MutableSpan span(String name) {
        return spans.stream()
                .filter(span -> name.equals(span.name()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void callsThatASampledTraceCausedAreItsSpans() {
        runner.run(context -> {
            String trace = inTrace(true, () -> spawn(context, new Position(1)));

            assertThat(asyncTraces(context)).containsExactly(trace);
            assertThat(spans)
                    .map(MutableSpan::name)
                    .containsExactlyInAnyOrder("request", "Motion.placed", "Motion.launched");
            assertThat(span("Motion.placed").parentId())
                    .isEqualTo(span("request").id());
            assertThat(span("Motion.launched").parentId())
                    .isEqualTo(span("Motion.placed").id());
            assertThat(span("Motion.launched").tags())
                    .containsExactlyInAnyOrderEntriesOf(Map.of("eces.event", "new", "eces.component", "Velocity"));
        });
    }

    @Test
    void loneUpdatesCallIsASpanWithItsFailure() {
        runner.run(context -> {
            Position position = new Position(1);
            spawn(context, position);
            Mapper<Position> positions = context.getBean(Controller.class).getMapper(Position.class);

            inTrace(true, () -> positions.updateComponent(position, () -> position.x = -1));

            assertThat(span("Motion.moved").error()).hasMessage("off the map");
            assertThat(span("Motion.moved").tag("eces.event")).isEqualTo("updated");
        });
    }

    @Test
    void outsideASampledTraceNoSpanIsMadeAndTheDecisionIsHandedOn() {
        runner.run(context -> {
            spawn(context, new Position(1));
            String unsampled = inTrace(false, () -> spawn(context, new Position(2)));

            assertThat(asyncTraces(context)).containsExactlyInAnyOrder("none", unsampled);
            assertThat(spans).isEmpty();
        });
    }

    @Test
    void callDoesNotJoinTheTraceOfTheThreadThatHappensToRunIt() {
        List<Runnable> tasks = new CopyOnWriteArrayList<>();
        runner.withBean(
                        Controller.class,
                        () -> Controller.builder().listenerExecutor(tasks::add).build())
                .run(context -> {
                    spawn(context, new Position(1));

                    inTrace(true, () -> tasks.forEach(Runnable::run));

                    assertThat(asyncTraces(context)).containsExactly("none");
                    assertThat(spans).map(MutableSpan::name).containsExactly("request");
                });
    }

    @Test
    void callTakesItsTraceAndMdcToANamedWorldsAsyncListenerAndLeavesTheRestBehind() {
        TaskDecorator marking = task -> () -> {
            try (var unused = MDC.putCloseable("decorated", "yes")) {
                task.run();
            }
        };
        Rooms.inMemory()
                .withBean(Tracer.class, () -> tracer)
                .withBean(TaskDecorator.class, () -> marking)
                .run(context -> {
                    Map<String, String> seen = new ConcurrentHashMap<>();
                    Stage stage = context.getBean(Stage.class);
                    stage.cues.put("look a", () -> seen.put("call", surroundings()));
                    stage.cues.put("hear a", () -> seen.put("listener", surroundings()));
                    Worlds worlds = context.getBean(Worlds.class);

                    String trace = inTrace(
                            true,
                            () -> inARequest(() -> {
                                seen.put("caller", surroundings());
                                worlds.create("a");
                                worlds.in("a", Auction.class).act("look");
                                worlds.in("a", Auction.class).bid("Ann");
                            }));

                    soon().atMost(Duration.ofMinutes(1)).until(() -> spans.size() == 4);
                    assertThat(seen)
                            .containsEntry("caller", trace + " {order=7} [transaction, user, request]")
                            .containsEntry("call", trace + " {order=7} []")
                            .containsEntry("listener", trace + " {decorated=yes, order=7} []");
                    assertThat(span("Auction.bid").parentId())
                            .isEqualTo(span("request").id());
                    assertThat(span("Auction.bid").tag("eces.world")).isEqualTo("a");
                    assertThat(span("Crier.onBid").parentId())
                            .isEqualTo(span("Auction.bid").id());
                });
    }

    // The request is inheritable, so a worker that is started for the call would get it too.
    private static void inARequest(Runnable work) {
        var transactions = new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("ann", ""));
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(new MockHttpServletRequest()), true);
        try (var unused = MDC.putCloseable("order", "7")) {
            new TransactionTemplate(transactions).executeWithoutResult(status -> work.run());
        } finally {
            RequestContextHolder.resetRequestAttributes();
            SecurityContextHolder.clearContext();
        }
    }

    private String surroundings() {
        List<String> bound = new ArrayList<>();
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            bound.add("transaction");
        }
        if (SecurityContextHolder.getContext().getAuthentication() != null) {
            bound.add("user");
        }
        if (RequestContextHolder.getRequestAttributes() != null) {
            bound.add("request");
        }
        return tracer.currentTraceContext().context().traceId() + " " + new TreeMap<>(MDC.getCopyOfContextMap()) + " "
                + bound;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "io.micrometer.tracing",
                "io.micrometer",
                "org.springframework.boot.actuate,org.springframework.boot.health"
            })
    void startsWithoutEachOptionalLibrary(String hidden) {
        runner().withClassLoader(new FilteredClassLoader(hidden.split(",", -1)))
                .withBean(Tracker.class)
                .withBean(Tracer.class, () -> tracer)
                .run(context -> {
                    inTrace(true, () -> spawn(context, new Position(1)));

                    assertThat(context.getBean(Tracker.class).heard()).containsExactly(1);
                    assertThat(spans).hasSize(hidden.contains("actuate") ? 2 : 1);
                    assertThat(context.containsBean("ecesHealthIndicator")).isEqualTo(!hidden.contains("actuate"));
                });
    }
}
