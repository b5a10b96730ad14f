package dev.eces.spring.autoconfigure;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.jayway.jsonpath.JsonPath;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Analyses;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.spring.Fixtures.Velocity;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

class EcesAutoConfigurationTest {
    @Test
    void controllerAndEngineAreOneWorldThatClosesWithTheContext() {
        AtomicReference<Controller> controller = new AtomicReference<>();
        runner().run(context -> {
            controller.set(context.getBean("ecesController", Controller.class));
            assertThat(context.getBean("ecesEngine", Engine.class).getController())
                    .isSameAs(controller.get());
            assertThat(ControllerAccess.of(controller.get()).lockTimeout()).isEqualTo(Duration.ofSeconds(30));
        });
        assertThatThrownBy(() -> spawn(controller.get(), new Position(1))).isInstanceOf(ControllerException.class);
    }

    @Test
    void switchedOffItAddsNoBean() {
        runner().withPropertyValues("eces.enabled=false", "management.endpoints.web.exposure.include=eces")
                .run(context -> assertThat(context.getBeanDefinitionNames()).noneMatch(name -> name.contains("eces")));
    }

    @Test
    void startsWithoutActuatorAndMicrometer() {
        runner().withClassLoader(new FilteredClassLoader("io.micrometer", "org.springframework.boot.actuate"))
                .withPropertyValues("management.endpoints.web.exposure.include=eces")
                .withBean(Tracker.class)
                .run(context -> {
                    spawn(context, new Position(1));
                    assertThat(context.getBean(Tracker.class).heard()).containsExactly(1);
                    assertThat(context).doesNotHaveBean("ecesEndpoint").doesNotHaveBean("ecesMetrics");
                });
    }

    static class OwnWorld {
        @Bean
        @Primary
        Controller own() {
            return new Controller();
        }

        @Bean
        Controller spare() {
            return new Controller();
        }

        @Bean
        Engine ownEngine(Controller controller) {
            return new Engine(controller);
        }
    }

    @Test
    void ownControllerAndEngineWinAndAreWired() {
        runner().withUserConfiguration(OwnWorld.class, Tracker.class, Mover.class)
                .run(context -> {
                    assertThat(context).doesNotHaveBean("ecesController").doesNotHaveBean("ecesEngine");
                    spawn(context.getBean("own", Controller.class), new Position(1));
                    spawn(context.getBean("spare", Controller.class), new Position(2));
                    assertThat(context.getBean(Tracker.class).heard()).containsExactly(1);
                    soon().until(() -> context.getBean(Mover.class).updates() > 0);
                });
    }

    static class ForeignEngine {
        @Bean
        Engine stray() {
            return new Engine();
        }
    }

    @Test
    void engineOnAnotherControllerStopsStartUp() {
        var analysis = Analyses.of(ForeignEngine.class);
        assertThat(analysis.getDescription()).contains("'stray'", "another controller", "ecesController");
        assertThat(analysis.getAction()).contains("new Engine(controller)");
    }

    @Test
    void twoContextsShareNothing() {
        var runner = runner().withBean(Tracker.class);
        runner.run(first -> runner.run(second -> {
            spawn(first, new Position(1));
            assertThat(first.getBean(Tracker.class).heard()).containsExactly(1);
            assertThat(second.getBean(Tracker.class).heard()).isEmpty();
            assertThat(second.getBean(Controller.class).getEntity(0)).isNull();
        }));
    }

    static class Runaway extends RootSystem {
        int calls;

        @ComponentStateIs(State = ComponentStatus.New)
        void again(Position position) {
            calls++;
            spawn(controller, new Position(0));
        }
    }

    @Test
    void lockTimeoutAndCascadeLimitReachTheController() {
        runner().withPropertyValues("eces.lock-timeout=7s", "eces.listeners.max-cascade-events=5")
                .withBean(Runaway.class)
                .run(context -> {
                    assertThat(ControllerAccess.of(context.getBean(Controller.class))
                                    .lockTimeout())
                            .hasSeconds(7);
                    assertThatThrownBy(() -> spawn(context, new Position(0))).isInstanceOf(ControllerException.class);
                    assertThat(context.getBean(Runaway.class).calls).isBetween(100, 110);
                });
    }

    static class Gated extends RootSystem {
        final CountDownLatch gate = new CountDownLatch(1);
        final CompletableFuture<Thread> thread = new CompletableFuture<>();

        @ComponentStateIs(async = true)
        void slow(Position position) {
            thread.complete(Thread.currentThread());
            pass(gate);
        }
    }

    @Test
    void fullAsyncQueueHoldsTheCommittingThreadBack() {
        runner().withPropertyValues("eces.listeners.async-queue-capacity=2")
                .withBean(Gated.class)
                .run(context -> {
                    Controller controller = context.getBean(Controller.class);
                    Position position = new Position(0);
                    spawn(controller, position);
                    Thread writer = new Thread(() -> {
                        for (int i = 0; i < 50; i++) {
                            controller.getMapper(Position.class).updateComponent(position, () -> position.x++);
                        }
                    });
                    writer.start();
                    soon().until(() -> writer.getState() == Thread.State.WAITING
                            || writer.getState() == Thread.State.TIMED_WAITING);
                    assertThat(ControllerAccess.of(controller).queuedAsyncCalls())
                            .isLessThan(5);
                    context.getBean(Gated.class).gate.countDown();
                    writer.join();
                });
    }

    @Test
    void asyncListenersUseVirtualThreadsWhereTheJdkHasThem() {
        runner().withPropertyValues("spring.threads.virtual.enabled=true")
                .withBean(Gated.class)
                .run(context -> {
                    Gated gated = context.getBean(Gated.class);
                    gated.gate.countDown();
                    spawn(context, new Position(0));
                    String kind =
                            gated.thread.get(10, TimeUnit.SECONDS).getClass().getSimpleName();
                    assertThat(kind.equals("VirtualThread"))
                            .isEqualTo(Runtime.version().feature() >= 21);
                });
    }

    static class Failing extends RootSystem {
        @ComponentStateIs
        void fail(Velocity velocity) {
            throw new IllegalStateException("broken");
        }
    }

    static class Handling {
        final List<String> errors = new ArrayList<>();

        @Bean
        ListenerErrorHandler handler(Controller controller) {
            spawn(controller, new Velocity());
            return (system, method, event, component, error) -> errors.add(method.getName() + " " + error.getMessage());
        }
    }

    @Test
    void errorHandlerBeanMayUseTheControllerAndHearsErrorsOfTheStartUp() {
        runner().withUserConfiguration(Failing.class, Handling.class)
                .run(context ->
                        assertThat(context.getBean(Handling.class).errors).containsExactly("fail broken"));
    }

    @ParameterizedTest
    @CsvSource({
        "eces.enabled, maybe",
        "eces.lock-timeout, 0s",
        "eces.lock-timeout, soon",
        "eces.lock-timeout, 999999999d",
        "eces.listeners.async-queue-capacity, 0",
        "eces.listeners.max-cascade-events, -1",
        "eces.tick.enabled, flase",
        "eces.tick.interval, -5ms",
        "eces.metrics.enabled, 2",
        "management.endpoint.eces.show-values, sometimes"
    })
    void badValueStopsStartUpAndNamesTheProperty(String name, String value) {
        runner().withPropertyValues(name + "=" + value, "management.endpoints.web.exposure.include=eces")
                .withBean(Mover.class)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(name));
    }

    @Test
    void switchesTakeEveryFormOfABoolean() {
        runner().withPropertyValues("eces.enabled=ON", "eces.tick.enabled=no")
                .run(context ->
                        assertThat(context).hasSingleBean(Controller.class).doesNotHaveBean(TickLoop.class));
    }

    @Test
    void metadataDescribesEveryPropertyWithItsDefault() throws Exception {
        String classes = new File(EcesProperties.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .getPath();
        List<Map<String, Object>> properties =
                JsonPath.read(new File(classes, "META-INF/spring-configuration-metadata.json"), "$.properties");
        Map<Object, Object> defaults = new HashMap<>();
        properties.forEach(property -> defaults.put(property.get("name"), property.get("defaultValue")));
        assertThat(properties).allMatch(property -> property.containsKey("description"));
        assertThat(defaults)
                .containsEntry("eces.enabled", true)
                .containsEntry("eces.lock-timeout", "30s")
                .containsEntry("eces.listeners.async-queue-capacity", 65_536)
                .containsEntry("eces.listeners.max-cascade-events", 1_000_000)
                .containsEntry("eces.tick.enabled", true)
                .containsEntry("eces.tick.interval", "50ms")
                .containsEntry("eces.metrics.enabled", true)
                .containsEntry("eces.store.enabled", true)
                .containsEntry("eces.store.world", "default")
                .containsEntry("eces.store.durability", "commit")
                .containsEntry("eces.store.timeout", "10s")
                .containsEntry("eces.store.sweep-interval", "5s")
                .containsEntry("eces.store.wait-for-owner", "0s")
                .containsEntry("eces.store.initialize-schema", true)
                .containsEntry("management.health.eces-store.enabled", true)
                .containsKeys("eces.store.url", "eces.store.username", "eces.store.password")
                .containsEntry("management.endpoint.eces.show-values", "never")
                .containsKey("management.endpoint.eces.roles");
    }
}
