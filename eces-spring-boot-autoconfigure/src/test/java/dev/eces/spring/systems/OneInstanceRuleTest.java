package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Analyses;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Tracker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;

class OneInstanceRuleTest {
    static class TwoTrackers {
        @Bean
        Tracker first(Controller controller) {
            return new Tracker(controller);
        }

        @Bean
        RootSystem second(Controller controller) {
            return new Tracker(controller);
        }
    }

    static class TwoMovers {
        @Bean
        Mover first() {
            return new Mover();
        }

        @Bean
        EntitySystem second() {
            return (EntitySystem) new ProxyFactory(new Mover()).getProxy();
        }
    }

    @Test
    void twoBeansOfOneClassGetAnAnalysisWithBothAndTheirOrigins() {
        var roots = Analyses.of(TwoTrackers.class);
        assertThat(roots.getDescription())
                .contains(Tracker.class.getName(), "'first'", "'second'", "TwoTrackers.first", "TwoTrackers.second");
        assertThat(roots.getAction()).contains("Keep one");
        assertThat(Analyses.of(TwoMovers.class).getDescription())
                .contains(Mover.class.getName(), "'first'", "'second'", "TwoMovers.first", "TwoMovers.second")
                .doesNotContain("CGLIB");
    }

    @Test
    void duplicatesThatTheDefinitionsShowAreAllNamedBeforeOneIsConstructed() {
        runner().withBean("a", Tracker.class)
                .withBean("b", Tracker.class)
                .withBean("c", Tracker.class)
                .run(context -> assertThat(context).getFailure().hasMessageContainingAll("'a'", "'b'", "'c'"));
    }

    static class MadeByHandToo {
        @Bean
        Tracker tracker(Controller controller) {
            new Tracker(controller);
            return new Tracker(controller);
        }
    }

    @Test
    void instanceThatIsNoBeanIsNamedAsSuch() {
        assertThat(Analyses.of(MadeByHandToo.class).getDescription())
                .contains("'tracker'", "outside a bean definition");
    }

    @Test
    void subclassIsASystemOfItsOwnEvenUnderItsBasesType() {
        runner().withUserConfiguration(BaseAndSubclass.class)
                .run(context -> assertThat(context.getBean(Controller.class).getNumberOfSystems())
                        .isEqualTo(2));
    }

    static class BaseAndSubclass {
        @Bean
        Tracker base(Controller controller) {
            return new Tracker(controller);
        }

        @Bean
        Tracker subclass(Controller controller) {
            return new Tracker(controller) {};
        }
    }

    @Scope("prototype")
    static class Prototype extends RootSystem {}

    static class ScopedProxy {
        @Bean
        @Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
        Mover mover() {
            return new Mover();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Prototype.class, ScopedProxy.class})
    void systemThatIsNoSingletonStopsStartUp(Class<?> source) {
        assertThat(Analyses.of(source).getDescription())
                .contains("must be a singleton", "'prototype'", source.getSimpleName());
    }

    static class BadRoot extends RootSystem {
        @ComponentStateIs
        void wrong(String text) {}
    }

    static class BadMover extends EntitySystem {
        @ComponentStateIs
        void wrong() {}
    }

    @ParameterizedTest
    @ValueSource(classes = {BadRoot.class, BadMover.class})
    void illFormedListenerGetsAnAnalysis(Class<?> system) {
        var analysis = Analyses.of(system);
        assertThat(analysis.getDescription()).contains("ill-formed listener", system.getSimpleName(), "wrong");
        assertThat(analysis.getAction()).contains("exactly one parameter");
    }
}
