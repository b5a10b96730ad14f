package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.SystemInfo;
import dev.eces.spring.Fixtures.Client;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesTickAutoConfiguration;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

class ChildContextTest {
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final ApplicationContextRunner runner =
            runner().withPropertyValues("eces.tick.interval=1ms", "management.endpoints.web.exposure.include=eces");
    private final ApplicationContextRunner metered = runner.withBean(MeterRegistry.class, () -> registry);

    static class Guest extends Mover {}

    static class OtherGuest extends Mover {}

    @Test
    void closingAChildTakesOnlyItsSystemsAndTheParentTicksOn() {
        runner.withUserConfiguration(Mover.class).run(parent -> {
            runner.withParent(parent)
                    .withUserConfiguration(Guest.class, Tracker.class)
                    .run(child -> {
                        awaitTicks(child.getBean(Guest.class));
                        spawn(parent, new Position(1));
                        assertThat(child.getBean(Tracker.class).heard()).containsExactly(1);
                    });
            assertThat(ControllerAccess.of(parent.getBean(Controller.class)).systems())
                    .extracting(SystemInfo::system)
                    .containsExactly(parent.getBean(Mover.class));
            awaitTicks(parent.getBean(Mover.class));
        });
    }

    static class BrokenDefinitions {
        @Bean
        static BeanFactoryPostProcessor broken() {
            return factory -> {
                throw new IllegalStateException("Broken");
            };
        }
    }

    static class BrokenBean {
        BrokenBean() {
            throw new IllegalStateException("Broken");
        }
    }

    static class BrokenPostProcessor extends BrokenBean implements BeanPostProcessor {}

    @ParameterizedTest
    @ValueSource(classes = {BrokenDefinitions.class, BrokenPostProcessor.class, BrokenBean.class})
    void parentsListenersHearOnWhenAChildFailsAtAnyStepOfItsStartUp(Class<?> broken) {
        runner.withBean(Tracker.class).run(parent -> {
            runner.withParent(parent)
                    .withUserConfiguration(broken)
                    .run(child -> assertThat(child).getFailure().hasStackTraceContaining("Broken"));
            spawn(parent, new Position(1));
            assertThat(parent.getBean(Tracker.class).heard()).containsExactly(1);
        });
    }

    @Test
    void everythingIsMeteredOnceAndTheGaugesOutliveTheChild() {
        metered.run(parent -> {
            runner.withParent(parent).withBean(Tracker.class).run(child -> spawn(child, new Position(1)));
            spawn(parent, new Position(2));
            assertThat(registry.get("eces.component.operations").counter().count())
                    .isEqualTo(2);
            assertThat(registry.get("eces.listener.duration").timer().count()).isOne();
            assertThat(registry.get("eces.entities").gauge().value()).isEqualTo(2);
        });
    }

    @Test
    void childThatMetersAnUnmeteredParentStopsCountingWhenItCloses() {
        runner.run(parent -> {
            for (int i = 0; i < 2; i++) {
                metered.withParent(parent).run(child -> spawn(child, new Position(1)));
                spawn(parent, new Position(2));
            }
            assertThat(registry.get("eces.component.operations").counter().count())
                    .isEqualTo(2);
        });
    }

    @Test
    void loopThatOnlyChildrenNeedRunsUntilTheLastOfThemCloses() {
        runner.run(parent -> {
            runner.withParent(parent).withBean(Guest.class).run(first -> runner.withParent(parent)
                    .withBean(OtherGuest.class)
                    .run(second -> {
                        first.close();
                        awaitTicks(second.getBean(OtherGuest.class));
                    }));
            assertThat(parent.getBean(TickLoop.class).isRunning()).isFalse();
        });
    }

    @Test
    void childsSystemIsTickedOnlyWhileTheChildAndItsDependenciesRun() {
        Client client = new Client();
        runner.withBean("mover", Mover.class).run(parent -> {
            Mover mover = parent.getBean(Mover.class);
            runner.withParent(parent)
                    .withBean(Client.class, () -> client)
                    .withBean(LifecycleOrderTest.Poller.class)
                    .run(child -> {
                        child.stop();
                        awaitTicks(mover);
                        child.start();
                        child.getBean(LifecycleOrderTest.Poller.class).awaitTicks();
                    });
            awaitTicks(mover);
        });
        assertThat(client.refused()).isZero();
    }

    @Test
    void childWithAnEntitySystemClassOfItsParentIsRefusedAndTheParentKeepsIts() {
        runner.withBean("original", Mover.class).run(parent -> {
            runner.withParent(parent).withBean("copy", Mover.class).run(child -> assertThat(child)
                    .getFailure()
                    .hasMessageContainingAll("Mover", "'copy'", "shares the world"));
            awaitTicks(parent.getBean(Mover.class));
        });
    }

    static class Failing extends RootSystem {
        @ComponentStateIs
        void fail(Position position) {
            throw new IllegalStateException("broken");
        }
    }

    static class FailingGuest extends Failing {}

    @Test
    void childsErrorHandlerHearsItsOwnSystemsAndLeavesWithIt() {
        List<String> reports = new ArrayList<>();
        Function<String, ListenerErrorHandler> handler = name -> (system, method, event, component, error) ->
                reports.add(name + " " + system.getClass().getSimpleName());
        runner.withBean(Failing.class)
                .withBean(ListenerErrorHandler.class, () -> handler.apply("parent"))
                .run(parent -> {
                    runner.withParent(parent)
                            .withBean(FailingGuest.class)
                            .withBean(ListenerErrorHandler.class, () -> handler.apply("child"))
                            .run(child -> spawn(child, new Position(1)));
                    spawn(parent, new Position(2));
                });
        assertThat(reports).containsExactly("parent Failing", "child FailingGuest", "parent Failing");
    }

    static class StartsAChild {
        @Autowired
        void start(ApplicationContext parent, Controller controller) {
            spawn(controller, new Position(1));
            runner().withParent(parent).run(child -> assertThat(child).hasNotFailed());
        }
    }

    @Test
    void childThatStartsDuringItsParentsStartUpLeavesTheParentsEventsHeld() {
        runner.withUserConfiguration(StartsAChild.class, Tracker.class)
                .run(parent -> assertThat(parent.getBean(Tracker.class).heard()).containsExactly(1));
    }

    static class KeepsAChild {
        final AnnotationConfigApplicationContext child = new AnnotationConfigApplicationContext();

        @Autowired
        void start(ApplicationContext parent) {
            child.setParent(parent);
            child.register(Guest.class, EcesAutoConfiguration.class, EcesTickAutoConfiguration.class);
            child.refresh();
        }
    }

    @Test
    void parentTicksOnWhenAChildThatStartedTheLoopBeforeItCloses() {
        runner.withBean("mover", Mover.class).withBean(KeepsAChild.class).run(parent -> {
            AnnotationConfigApplicationContext child = parent.getBean(KeepsAChild.class).child;
            awaitTicks(child.getBean(Guest.class));
            child.close();
            awaitTicks(parent.getBean(Mover.class));
        });
    }

    static class Stuck extends RootSystem {
        final CountDownLatch gate = new CountDownLatch(1);

        @ComponentStateIs(async = true)
        void hear(Position position) {
            pass(gate);
        }
    }

    @Test
    void childWithoutAsyncListenersDoesNotWaitForThoseOfItsParent() {
        runner.withBean(Stuck.class).run(parent -> {
            spawn(parent, new Position(1));
            runner.withParent(parent).withBean(Tracker.class).run(child -> assertThat(child)
                    .hasNotFailed());
            assertThat(parent.getBean(Controller.class).awaitIdle(Duration.ZERO))
                    .isFalse();
            parent.getBean(Stuck.class).gate.countDown();
        });
    }

    static class OwnWorld {
        @Bean
        @Primary
        Controller own() {
            return new Controller();
        }
    }

    @Test
    void childWithAControllerOfItsOwnHasItsOwnEngineAndLoop() {
        runner.withBean("mover", Mover.class).run(parent -> {
            runner.withParent(parent)
                    .withUserConfiguration(OwnWorld.class, Guest.class)
                    .run(child -> {
                        awaitTicks(child.getBean(Guest.class));
                        assertThat(parent.getBean(Engine.class).getSystems()).hasSize(1);
                    });
            awaitTicks(parent.getBean(Mover.class));
        });
    }

    private static void awaitTicks(Mover mover) {
        int before = mover.updates();
        soon().until(() -> mover.updates() > before + 2);
    }
}
