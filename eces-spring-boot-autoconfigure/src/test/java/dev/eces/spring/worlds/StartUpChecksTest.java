package dev.eces.spring.worlds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.spring.Analyses;
import dev.eces.spring.Fixtures;
import dev.eces.spring.Fixtures.Position;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.util.StringUtils;

class StartUpChecksTest {

    private static ApplicationContextRunner with(List<Class<?>> beans) {
        ApplicationContextRunner runner = Fixtures.runner().withBean(PropertySourcesPlaceholderConfigurer.class);
        for (Class<?> bean : beans) {
            runner = runner.withBean(StringUtils.uncapitalize(bean.getSimpleName()), bean);
        }
        return runner;
    }

    interface Service {}

    @PerWorld
    static class Room implements Service {
        Room() {
            throw new AssertionError("No check may make a per-world bean");
        }
    }

    static class Plain implements Service {}

    record Direct(Room room) {}

    record Later(ObjectProvider<Room> room) {}

    record Maybe(Optional<Room> room) {}

    record All(List<Service> services) {}

    record One(Service service) {}

    record Named(WorldName name) {}

    @PerWorld
    record Needy(Clock clock) {}

    @PerWorld
    record Undecided(Service service) {}

    @PerWorld
    record Unset(@Value("${no.such.setting}") String setting) {}

    @PerWorld
    record Untyped(Mapper<?> mapper) {}

    @PerWorld
    record Hen(Egg egg) {}

    @PerWorld
    record Egg(Hen hen) {}

    @PerWorld
    static class TwoWays {
        TwoWays(String one) {}

        TwoWays(int other) {}
    }

    @PerWorld
    static class Deaf extends RootSystem {
        @ComponentStateIs
        void hear(String text) {}
    }

    @PerWorld
    static class Twin extends Fixtures.Mover {}

    static class OwnEngine {
        @Bean
        @PerWorld
        Engine engine(Controller controller) {
            return new Engine(controller);
        }
    }

    interface Ledger {}

    record ByController(Controller controller) implements Ledger {}

    record ByEngine(ObjectProvider<Engine> engine) implements Ledger {}

    @Lazy
    static class ByMapper implements Ledger {
        @Autowired
        Mapper<Position> positions;
    }

    static class ByBeingASystem extends RootSystem implements Ledger {}

    @SharedWorld
    record OnPurpose(Controller controller, Mapper<Position> positions) implements Ledger {}

    record Billing(Ledger ledger) {}

    @PerWorld
    record Tenant(Billing billing, Worlds worlds) {}

    static Stream<Arguments> mistakes() {
        String toSingletons = "worlds.in";
        String never = "could never be made";
        return Stream.of(
                mistake("'direct'|'room'|" + toSingletons, Room.class, Direct.class),
                mistake("'later'|'room'|" + toSingletons, Room.class, Later.class),
                mistake("'maybe'|'room'|" + toSingletons, Room.class, Maybe.class),
                mistake("'all'|'room'|" + toSingletons, Room.class, Plain.class, All.class),
                mistake("'named'|WorldName|Add @PerWorld", Room.class, Named.class),
                mistake("'named'|WorldName|Add @PerWorld", Named.class),
                mistake("'needy'|java.time.Clock|" + never, Needy.class),
                mistake("'undecided'|@Qualifier|" + never, Room.class, Plain.class, Undecided.class),
                mistake("'unset'|no.such.setting|" + never, Unset.class),
                mistake("Untyped|names no component type", Untyped.class),
                mistake("hen -> egg -> hen|@Lazy", Hen.class, Egg.class),
                mistake("'twoWays'|@Autowired|" + never, TwoWays.class),
                mistake("'deaf'|ill-formed listener", Deaf.class),
                mistake("each world has one already", OwnEngine.class),
                mixing("byController -> ecesController|'byController'", ByController.class),
                mixing("byEngine -> ecesEngine|'byEngine'", ByEngine.class),
                mixing("byMapper, which injects a mapper|'byMapper'", ByMapper.class),
                mixing("byBeingASystem|'byBeingASystem'", ByBeingASystem.class));
    }

    private static Arguments mixing(String words, Class<?> ledger) {
        return mistake("@SharedWorld|tenant -> billing -> " + words, Tenant.class, Billing.class, ledger);
    }

    private static Arguments mistake(String words, Class<?>... beans) {
        return Arguments.of(words, List.of(beans));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void mistakeStopsTheStartUpWithTheWayOut(String words, List<Class<?>> beans) {
        FailureAnalysis analysis = Analyses.of(with(beans));
        assertThat(analysis.getDescription() + analysis.getAction()).contains(words.split("\\|"));
    }

    @Test
    void oneInstanceRuleHoldsAmongPerWorldSystemsAlone() {
        assertThat(Analyses.of(with(List.of(Twin.class)).withBean("second", Twin.class))
                        .getDescription())
                .contains("one instance", "'twin'", "'second'");
        with(List.of(Fixtures.Mover.class))
                .withUserConfiguration(MoverInEach.class)
                .run(context -> {
                    assertThat(context.getBean(Worlds.class).create("a")).isTrue();
                    assertThat(context.getBean(Engine.class).getSystems()).hasSize(1);
                });
    }

    static class MoverInEach {
        @Bean
        @PerWorld
        Fixtures.Mover moverInEach() {
            return new Fixtures.Mover();
        }
    }

    @Test
    void sharedWorldMayBeReachedOnPurpose() {
        with(List.of(Tenant.class, Billing.class, OnPurpose.class))
                .run(context ->
                        assertThat(context.getBean(Worlds.class).create("a")).isTrue());
    }

    @Test
    void singletonGetsTheSingletonWhereBothFit() {
        with(List.of(Room.class, Plain.class, One.class))
                .run(context -> assertThat(context.getBean(One.class).service()).isInstanceOf(Plain.class));
    }

    @Test
    void callToASingletonAsksForTheAnnotation() {
        with(List.of(Plain.class)).run(context -> assertThatIllegalArgumentException()
                .isThrownBy(() -> context.getBean(Worlds.class).in("a", Plain.class))
                .withMessageContaining("@PerWorld"));
    }

    @Test
    void badSettingIsNamed() {
        assertThat(Analyses.of(with(List.of()).withPropertyValues("eces.worlds.max-open=0"))
                        .getDescription())
                .contains("eces.worlds.max-open");
    }
}
