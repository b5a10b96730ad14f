package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;

class SystemBeansTest {
    static class Bare extends RootSystem implements Supplier<Controller> {
        @Override
        public Controller get() {
            return controller;
        }
    }

    static class BareByInterface {
        @Bean
        Supplier<Controller> bare() {
            return new Bare();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Bare.class, BareByInterface.class})
    void constructorWithoutArgumentsMeansTheContextsControllerOnlyWhileTheBeanIsMade(Class<?> source) {
        runner().withUserConfiguration(source).run(context -> {
            assertThat(context.getBean(Bare.class).get()).isSameAs(context.getBean(Controller.class));
            assertThatTheThreadsDefaultIsTheGlobalOne();
        });
    }

    @Test
    void systemOnAnotherControllerStopsStartUpAndLeavesThatControllerFree() {
        try (Controller other = new Controller()) {
            runner().withBean("stray", Tracker.class, () -> new Tracker(other)).run(context -> assertThat(context)
                    .getFailure()
                    .rootCause()
                    .hasMessageContainingAll("'stray'", "another controller"));
            assertThat(other.getNumberOfSystems()).isZero();
        }
    }

    @Test
    void systemsAreEagerUnderLazyInitialization() {
        runner().withInitializer(context ->
                        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                .withUserConfiguration(Bare.class, Mover.class)
                .run(context -> {
                    assertThat(context.getBean(Controller.class).getNumberOfSystems())
                            .isOne();
                    assertThat(context.getBean(Engine.class).getSystems()).hasSize(1);
                });
    }

    static class HiddenLazySystem {
        @Bean
        @Lazy
        Object hidden(Controller controller) {
            return new Tracker(controller);
        }
    }

    @Test
    void systemThatOnlyShowsItselfAfterStartUpIsRefused() {
        runner().withUserConfiguration(HiddenLazySystem.class).run(context -> {
            assertThatThrownBy(() -> context.getBean("hidden")).rootCause().hasMessageContaining("made after start-up");
            assertThat(context.getBean(Controller.class).getNumberOfSystems()).isZero();
        });
    }

    static class MoverFactory implements FactoryBean<Mover> {
        @Override
        public Mover getObject() {
            return new Mover();
        }

        @Override
        public Class<?> getObjectType() {
            return Mover.class;
        }
    }

    @Test
    void productsOfFactoryBeansAndReadyInstancesJoinTheEngineToo() {
        runner().withBean(MoverFactory.class)
                .withInitializer(context -> context.getBeanFactory().registerSingleton("ready", new Early()))
                .run(context ->
                        assertThat(context.getBean(Engine.class).getSystems()).hasSize(2));
    }

    @Test
    void mockOfASystemIsLeftAlone() {
        runner().withBean(Tracker.class, () -> mock(Tracker.class))
                .run(context -> assertThat(context.getBean(Controller.class).getNumberOfSystems())
                        .isZero());
    }

    static class FailsInConstructor extends RootSystem {
        FailsInConstructor() {
            throw new IllegalStateException("cannot start");
        }
    }

    static class FailsInInit extends RootSystem {
        @PostConstruct
        void init() {
            throw new IllegalStateException("cannot start");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {FailsInConstructor.class, FailsInInit.class})
    void failedStartUpLeavesASharedControllerAsItWasFound(Class<?> failing) {
        try (Controller shared = new Controller()) {
            Tracker outsider = new Tracker(shared);
            runner().withInitializer(context -> context.getBeanFactory().registerSingleton("shared", shared))
                    .withUserConfiguration(Bare.class, failing)
                    .run(context -> assertThat(context).getFailure().hasRootCauseMessage("cannot start"));
            assertThat(shared.getNumberOfSystems()).isOne();
            spawn(shared, new Position(1));
            assertThat(outsider.heard()).containsExactly(1);
            assertThatTheThreadsDefaultIsTheGlobalOne();
        }
    }

    static class FailsOnce {
        boolean failed;

        @Bean
        String impatient(ObjectProvider<Bare> system) {
            assertThatThrownBy(system::getObject).isInstanceOf(BeansException.class);
            return system.getObject().toString();
        }

        @Bean
        Bare flaky() {
            Bare system = new Bare();
            if (!failed) {
                failed = true;
                throw new IllegalStateException("not yet");
            }
            return system;
        }
    }

    @Test
    void systemThatFailedToStartFreesItsClassForTheNextAttempt() {
        runner().withUserConfiguration(FailsOnce.class).run(context -> {
            assertThat(context.getBean(Bare.class).get()).isSameAs(context.getBean(Controller.class));
            assertThat(context.getBean(Controller.class).getNumberOfSystems()).isOne();
        });
    }

    @Order(1)
    static class Early extends EntitySystem {}

    @Order(3)
    static class Late extends EntitySystem {}

    @Order(9)
    static class Urgent extends EntitySystem {
        Urgent() {
            super(-1);
        }
    }

    static class Middle {
        @Bean
        @Order(2)
        Mover mover() {
            return new Mover();
        }
    }

    @Test
    void entitySystemsGoByPriorityThenByOrder() {
        runner().withUserConfiguration(Late.class, Middle.class, Early.class, Urgent.class)
                .run(context -> assertThat(context.getBean(Engine.class).getSystems())
                        .extracting(system -> system.getClass().getSimpleName())
                        .containsExactly("Urgent", "Early", "Mover", "Late"));
    }

    @Order(2)
    static class OrderedFactory extends MoverFactory {}

    @Test
    void orderOfABeanDefinitionOrAFactoryBeanCountsAsItDoesForSpring() {
        runner().withUserConfiguration(Early.class, OrderedFactory.class)
                .withBean("late", Late.class, Late::new, definition -> definition.setAttribute("order", 0))
                .withBean(
                        "last",
                        ListeningMover.class,
                        ListeningMover::new,
                        definition -> definition.setAttribute("order", 9))
                .run(context -> assertThat(context.getBean(Engine.class).getSystems())
                        .containsExactlyElementsOf(context.getBeanProvider(EntitySystem.class)
                                .orderedStream()
                                .toList())
                        .extracting(system -> system.getClass().getSimpleName())
                        .containsExactly("Late", "Early", "Mover", "ListeningMover"));
    }

    record Seeder(Controller controller) {
        @PostConstruct
        void seed() {
            spawn(controller, new Position(1));
            spawn(controller, new Position(2));
        }
    }

    static class Diarist extends RootSystem implements SmartLifecycle {
        final List<String> diary = new ArrayList<>();

        @PostConstruct
        void init() {
            spawn(controller, new Position(0));
            diary.add("initialised");
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void onPosition(Position position) {
            diary.add("heard " + position.x);
        }

        @PreDestroy
        void destroy() {
            spawn(controller, new Position(9));
            diary.add("destroyed");
        }

        @Override
        public void start() {
            diary.add("started");
        }

        @Override
        public void stop() {}

        @Override
        public boolean isRunning() {
            return false;
        }

        @Override
        public int getPhase() {
            return Integer.MIN_VALUE;
        }
    }

    static class ListeningMover extends EntitySystem {
        int heard;

        @ComponentStateIs(State = ComponentStatus.New)
        void onPosition(Position position) {
            heard++;
        }
    }

    @Test
    void eventsOfTheStartUpArriveOnceInOrderBeforeAnyLifecycleWhateverTheOrderOfTheBeans() {
        runner().withUserConfiguration(Seeder.class, Diarist.class, ListeningMover.class)
                .run(context -> {
                    assertThat(context.getBean(Diarist.class).diary)
                            .containsExactly("initialised", "heard 1", "heard 2", "heard 0", "started");
                    assertThat(context.getBean(ListeningMover.class).heard).isEqualTo(3);
                });
        runner().withUserConfiguration(Diarist.class, Seeder.class)
                .run(context -> assertThat(context.getBean(Diarist.class).diary)
                        .containsExactly("initialised", "heard 0", "heard 1", "heard 2", "started"));
    }

    @Test
    void destroyedSystemHearsNothingWhileTheOthersStillDo() {
        runner().withBean("diarist", Diarist.class)
                .withBean("mover", ListeningMover.class)
                .withBean(Tracker.class)
                .run(context -> {
                    Diarist diarist = context.getBean(Diarist.class);
                    ListeningMover mover = context.getBean(ListeningMover.class);
                    DefaultListableBeanFactory beanFactory = (DefaultListableBeanFactory) context.getBeanFactory();
                    beanFactory.destroySingleton("mover");
                    beanFactory.destroySingleton("diarist");
                    spawn(context, new Position(10));
                    assertThat(diarist.diary).endsWith("started", "destroyed");
                    assertThat(mover.heard).isOne();
                    assertThat(context.getBean(Tracker.class).heard()).containsExactly(0, 9, 10);
                });
    }

    private static void assertThatTheThreadsDefaultIsTheGlobalOne() {
        Controller found = new Bare().get();
        found.removeSystem(Bare.class);
        assertThat(found).isSameAs(Controller.getDefaultController());
    }
}
