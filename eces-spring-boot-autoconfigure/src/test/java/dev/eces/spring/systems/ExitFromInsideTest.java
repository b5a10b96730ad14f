package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesTickAutoConfiguration;
import dev.eces.store.testing.ChildJvm;
import jakarta.annotation.PreDestroy;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** The lock timeout outlasts each test's patience, so a shutdown that waits it out even once fails here. */
class ExitFromInsideTest {
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private final ApplicationContextRunner runner = runner().withPropertyValues(
                    "eces.lock-timeout=16s", "eces.tick.interval=1ms")
            .withBean(Exit.class, () -> new Exit(exitCode))
            .withBean(Mover.class);

    static class Exit {
        final CompletableFuture<Integer> code;
        final CountDownLatch gate = new CountDownLatch(1);

        @Autowired
        ApplicationContext context;

        Exit(CompletableFuture<Integer> code) {
            this.code = code;
        }

        void now() {
            pass(gate);
            code.complete(SpringApplication.exit(context, () -> 7));
        }
    }

    abstract static class Quitting extends RootSystem {
        @Autowired
        Exit exit;
    }

    static class FromAsync extends Quitting {
        @ComponentStateIs(async = true)
        void quit(Position position) {
            exit.now();
        }
    }

    static class FromAtomicAsync extends Quitting {
        @ComponentStateIs(async = true, atomic = true)
        void quit(Position position) {
            exit.now();
        }
    }

    static class FromPlain extends Quitting {
        @ComponentStateIs(priority = -1)
        void quit(Position position) {
            exit.now();
        }

        // Queued by the same commit, and not started before the listener above returns.
        @ComponentStateIs(async = true)
        void later(Position position) {}
    }

    static class FromUpdate extends EntitySystem {
        final CountDownLatch started = new CountDownLatch(1);
        final CountDownLatch hasWorld = new CountDownLatch(1);

        @Autowired
        Exit exit;

        @Autowired
        Controller controller;

        @ComponentStateIs(async = true)
        void write(Position position) {
            started.countDown();
            pass(hasWorld);
            spawn(controller, new Velocity());
        }

        @Override
        public void update(float deltaTime) {
            if (started.getCount() == 0) {
                hasWorld.countDown();
                exit.now();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {FromAsync.class, FromAtomicAsync.class, FromPlain.class, FromUpdate.class})
    void shutdownNeverWaitsForTheThreadThatAskedForIt(Class<?> system) {
        runner.withUserConfiguration(system).run(context -> {
            Controller controller = context.getBean(Controller.class);
            context.getBean(Exit.class).gate.countDown();
            Thread caller = new Thread(() -> spawn(controller, new Position(1)));
            caller.setDaemon(true);
            caller.start();
            assertThat(exitCode.get(15, TimeUnit.SECONDS)).isEqualTo(7);
            assertThat(ControllerAccess.of(controller).systems()).isEmpty();
        });
    }

    static class Backlog extends RootSystem {
        final AtomicInteger done = new AtomicInteger();

        @Autowired
        TickLoop loop;

        @ComponentStateIs(async = true)
        void work(Velocity velocity) {
            soon().until(() -> !loop.isRunning());
            done.incrementAndGet();
        }
    }

    @Test
    void otherQueuedCallsStillFinishButNotThoseBehindTheCallThatAsked() {
        runner.withUserConfiguration(FromAsync.class, Backlog.class).run(context -> {
            Backlog backlog = context.getBean(Backlog.class);
            Position position = new Position(1);
            spawn(context, position);
            context.getBean(Controller.class).getMapper(Position.class).updateComponent(position, () -> position.x++);
            for (int i = 0; i < 30; i++) {
                spawn(context, new Velocity());
            }
            context.getBean(Exit.class).gate.countDown();
            assertThat(exitCode.get(15, TimeUnit.SECONDS)).isEqualTo(7);
            assertThat(backlog.done).hasValue(30);
        });
    }

    @ImportAutoConfiguration({EcesAutoConfiguration.class, EcesTickAutoConfiguration.class})
    static class EndsTheJvm extends EntitySystem implements ListenerErrorHandler {
        @Value("${from}")
        String from;

        @Override
        public void update(float deltaTime) {
            exitIf("update");
        }

        @ComponentStateIs
        void plain(Position position) {
            exitIf("plain");
        }

        @ComponentStateIs(async = true)
        void async(Position position) {
            exitIf("async");
            throw new IllegalStateException("for the handler");
        }

        @Override
        public void onError(Object system, Method method, ComponentStatus event, Component component, Throwable error) {
            exitIf("handler");
        }

        @SuppressWarnings("SystemExitOutsideMain")
        private void exitIf(String place) {
            if (from.equals(place)) {
                System.exit(7);
            }
        }

        @PreDestroy
        void destroy() {
            System.out.println("destroyed");
        }

        public static void main(String[] arguments) {
            spawn(
                    new SpringApplicationBuilder(EndsTheJvm.class)
                            .web(WebApplicationType.NONE)
                            .run(arguments),
                    new Position(1));
            pass(new CountDownLatch(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"async", "handler", "plain", "update"})
    void shutdownHookDoesNotWaitForTheCallThatIsInSystemExit(String from) {
        try (ChildJvm child = ChildJvm.start(EndsTheJvm.class, "--eces.lock-timeout=1h", "--from=" + from)) {
            assertThat(child.awaitExit()).as("%s", child.lines()).isEqualTo(7);
            assertThat(child.lines()).contains("destroyed");
        }
    }
}
