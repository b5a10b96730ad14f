package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.Analyses;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.AbstractFactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.EnableAspectJAutoProxy;

/** Beans that Spring makes before its post-processors are in place, or without asking them. */
class EarlyBeansTest {
    static class Seeder {
        Seeder(Controller controller, Mapper<Position> positions) {
            positions.attachComponent(controller.createEntity(), new Position(1));
        }
    }

    static class Bare extends RootSystem {
        final List<Integer> heard = new ArrayList<>();

        @ComponentStateIs
        void hear(Position position) {
            heard.add(position.x);
        }
    }

    @EnableAspectJAutoProxy
    static class SeedingAdvisor {
        @Bean
        static Advisor advisor(Seeder seeder) {
            return new NameMatchMethodPointcutAdvisor((MethodInterceptor) MethodInvocation::proceed);
        }
    }

    static class SeedingPostProcessor implements BeanPostProcessor {
        @Autowired
        Seeder seeder;
    }

    static class SeedingFactoryPostProcessor {
        @Bean
        static BeanFactoryPostProcessor seeding() {
            return factory -> spawn(factory.getBean(Controller.class), new Position(1));
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {SeedingAdvisor.class, SeedingPostProcessor.class})
    void eventRaisedForAnAdvisorOrPostProcessorIsHeldDeliveredAndCounted(Class<?> early) {
        ApplicationContextRunner runner =
                runner().withUserConfiguration(early, Seeder.class, Tracker.class, SimpleMeterRegistry.class);
        runner.run(EarlyBeansTest::assertHeardAndCounted);
        try (Controller ready = new Controller()) {
            runner.withInitializer(context -> context.getBeanFactory().registerSingleton("ready", ready))
                    .run(EarlyBeansTest::assertHeardAndCounted);
        }
    }

    @Test
    void eventRaisedByAFactoryPostProcessorIsHeldDeliveredAndCounted() {
        runner().withUserConfiguration(SeedingFactoryPostProcessor.class, Tracker.class, SimpleMeterRegistry.class)
                .run(EarlyBeansTest::assertHeardAndCounted);
    }

    private static void assertHeardAndCounted(ApplicationContext context) {
        assertThat(context.getBean(Tracker.class).heard()).containsExactly(1);
        assertThat(context.getBean(MeterRegistry.class)
                        .get("eces.component.operations")
                        .counter()
                        .count())
                .isOne();
    }

    @EnableAspectJAutoProxy
    static class AdvisorOfASystem {
        @Bean
        static Advisor advisor(Bare system) {
            return new NameMatchMethodPointcutAdvisor((MethodInterceptor) MethodInvocation::proceed);
        }
    }

    static class OnDemand implements FactoryBean<Bare> {
        @Override
        public Bare getObject() {
            return new Bare();
        }

        @Override
        public Class<?> getObjectType() {
            return Bare.class;
        }
    }

    static class InConstructor extends OnDemand {
        private final Bare system = new Bare();

        @Override
        public Bare getObject() {
            return system;
        }
    }

    static class InInit extends AbstractFactoryBean<Bare> {
        @Override
        protected Bare createInstance() {
            return new Bare();
        }

        @Override
        public Class<?> getObjectType() {
            return Bare.class;
        }
    }

    static class Untyped implements FactoryBean<Object> {
        @Override
        public Object getObject() {
            return new Bare();
        }

        @Override
        public Class<?> getObjectType() {
            return Bare.class;
        }
    }

    record User(Bare system) {}

    @ParameterizedTest
    @ValueSource(classes = {OnDemand.class, InConstructor.class, InInit.class, Untyped.class})
    void systemWithoutArgumentsFromAFactoryBeanIsRegistered(Class<?> factory) {
        runner().withUserConfiguration(factory, Seeder.class).run(EarlyBeansTest::assertRegistered);
        runner().withUserConfiguration(User.class, factory, Seeder.class).run(EarlyBeansTest::assertRegistered);
        runner().withUserConfiguration(factory, User.class, Seeder.class).run(EarlyBeansTest::assertRegistered);
    }

    @Test
    void systemWithoutArgumentsThatAnAdvisorNeedsIsRegistered() {
        runner().withUserConfiguration(AdvisorOfASystem.class, Bare.class, Seeder.class)
                .run(EarlyBeansTest::assertRegistered);
    }

    private static void assertRegistered(ApplicationContext context) {
        assertThat(context.getBean(Bare.class).heard).containsExactly(1);
        Bare outsider = new Bare();
        Controller.getDefaultController().removeSystem(Bare.class);
        spawn(context, new Position(2));
        assertThat(outsider.heard).isEmpty();
    }

    record Named(String name) implements FactoryBean<Object> {
        @Override
        public Object getObject() {
            return name;
        }

        @Override
        public Class<?> getObjectType() {
            return String.class;
        }
    }

    @Test
    void applicationsFactoryBeanIsNotMadeBeforeItsDefinitionIsFinal() {
        BeanFactoryPostProcessor renaming = factory -> factory.getBeanDefinition("named")
                .getConstructorArgumentValues()
                .addIndexedArgumentValue(0, "final");
        ApplicationContextRunner runner = runner().withBean(BeanFactoryPostProcessor.class, () -> renaming)
                .withInitializer(context -> ((BeanDefinitionRegistry) context.getBeanFactory())
                        .registerBeanDefinition(
                                "named",
                                BeanDefinitionBuilder.rootBeanDefinition(Named.class)
                                        .addConstructorArgValue("draft")
                                        .getBeanDefinition()));
        runner.run(parent -> {
            assertThat(parent.getBean("named")).isEqualTo("final");
            runner.withParent(parent)
                    .run(child -> assertThat(child.getBean("named")).isEqualTo("final"));
        });
    }

    static class Prototypes extends SystemBeansTest.MoverFactory {
        @Override
        public boolean isSingleton() {
            return false;
        }
    }

    @Test
    void factoryBeanThatMakesANewSystemEachTimeStopsStartUp() {
        assertThat(Analyses.of(Prototypes.class).getDescription()).contains("Mover must be a singleton", "Prototypes");
    }

    static class Disguising implements FactoryBean<Object> {
        @Override
        public Object getObject() {
            return new Bare();
        }

        @Override
        public Class<?> getObjectType() {
            return Object.class;
        }
    }

    static class Asking {
        @Autowired
        void ask(BeanFactory factory) {
            factory.getBean("disguising");
        }
    }

    @Test
    void systemThatAFactoryBeanDoesNotDeclareIsRefusedWithTheTrueReason() {
        runner().withBean("disguising", Disguising.class).withBean(Asking.class).run(context -> assertThat(context)
                .getFailure()
                .rootCause()
                .hasMessageContainingAll("'disguising'", "getObjectType", "super(controller)"));
    }
}
