package dev.eces.spring.tick;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import jakarta.annotation.PreDestroy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;

class TickLifecycleTest {
    static class Clock extends EntitySystem {
        final CompletableFuture<Float> delta = new CompletableFuture<>();

        @Override
        public void update(float deltaTime) {
            delta.complete(deltaTime);
        }
    }

    @Test
    void loopTicksAtTheConfiguredInterval() {
        runner().withBean(Clock.class)
                .run(context -> assertThat(context.getBean(Clock.class).delta.get(10, TimeUnit.SECONDS))
                        .isEqualTo(0.05f));
        runner().withBean(Clock.class)
                .withPropertyValues("eces.tick.interval=2ms")
                .run(context -> assertThat(context.getBean(Clock.class).delta.get(10, TimeUnit.SECONDS))
                        .isEqualTo(0.002f));
    }

    @Test
    void loopRunsOnlyForAnEntitySystemBean() {
        runner().withBean(Tracker.class)
                .run(context ->
                        assertThat(context.getBean(TickLoop.class).isRunning()).isFalse());
    }

    @Test
    void loopCanBeSwitchedOff() {
        runner().withBean(Mover.class)
                .withPropertyValues("eces.tick.enabled=false")
                .run(context ->
                        assertThat(context).doesNotHaveBean(TickLoop.class).doesNotHaveBean(TickLifecycle.class));
    }

    @Test
    void loopStopsAndRestartsWithTheContext() {
        runner().withBean(Mover.class)
                .withPropertyValues("eces.tick.interval=2ms")
                .run(context -> {
                    context.stop();
                    assertThat(context.getBean(TickLoop.class).isRunning()).isFalse();
                    int before = context.getBean(Mover.class).updates();
                    context.start();
                    soon().until(() -> context.getBean(Mover.class).updates() > before);
                });
    }

    @EnableAutoConfiguration
    static class Application {}

    static class Backlog extends RootSystem {
        final List<String> steps = new CopyOnWriteArrayList<>();
        final CountDownLatch gate = new CountDownLatch(1);

        @ComponentStateIs(async = true)
        void work(Position position) {
            pass(gate);
            steps.add("worked");
        }

        @PreDestroy
        void destroy() {
            steps.add("destroyed");
        }
    }

    @Test
    void shutdownGoesWebServerThenLoopThenAsyncListenersThenSystems() throws InterruptedException {
        ConfigurableApplicationContext context = new SpringApplicationBuilder(
                        Application.class, Backlog.class, Mover.class)
                .web(WebApplicationType.SERVLET)
                .run("--server.port=0", "--server.address=127.0.0.1");
        Backlog backlog = context.getBean(Backlog.class);
        TickLoop loop = context.getBean(TickLoop.class);
        SmartLifecycle webServer = context.getBean("webServerStartStop", SmartLifecycle.class);
        assertThat(context.getBean(TickLifecycle.class).getPhase()).isLessThan(webServer.getPhase());
        for (int i = 0; i < 3; i++) {
            spawn(context, new Position(i));
        }

        Thread closer = new Thread(context::close);
        closer.start();
        soon().until(() -> !loop.isRunning());
        assertThat(webServer.isRunning()).isFalse();
        assertThat(backlog.steps).isEmpty();
        backlog.gate.countDown();
        closer.join();

        assertThat(backlog.steps).containsExactly("worked", "worked", "worked", "destroyed");
    }

    @Test
    void stuckAsyncListenerDoesNotStopTheShutdown() {
        runner().withBean(Backlog.class)
                .withPropertyValues("eces.lock-timeout=100ms")
                .run(context -> {
                    Backlog backlog = context.getBean(Backlog.class);
                    spawn(context, new Position(1));
                    context.close();
                    assertThat(backlog.steps).containsExactly("destroyed");
                    backlog.gate.countDown();
                });
    }
}
