package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Entity;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One entity whose processing throws holds up no other, in any built-in system. */
class FailingEntityTest extends EngineFixture {
    private final List<Entity> visited = new ArrayList<>();

    @ParameterizedTest
    @EnumSource
    void theOthersAreProcessedAndThePassEndsInEveryTick(Walker walker) {
        // Enough for a loop of the system's own.
        List<Entity> members = members(300);
        engine.addSystem(walker.over(WITH_A, failingFor(members.get(1), boom), () -> log.add("end")));

        for (int tick = 1; tick <= 2; tick++) {
            visited.clear();
            assertThatThrownBy(() -> engine.update(1)).isSameAs(boom);
            assertThat(visited).containsExactlyInAnyOrderElementsOf(members);
            assertThat(log).hasSize(tick);
        }
    }

    @ParameterizedTest
    @EnumSource
    void firstFailureIsThrownWithTheRestSuppressedAndEachNamesItsEntity(Walker walker) {
        members(3);
        engine.addSystem(walker.over(WITH_A, this::alwaysFailing));

        Throwable thrown = catchThrowable(() -> engine.update(1));

        List<Throwable> failures = Stream.concat(Stream.of(thrown), Stream.of(thrown.getSuppressed()))
                .filter(AssertionError.class::isInstance)
                .toList();
        assertThat(failures).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertThat(failures.get(i).getSuppressed()[0])
                    .hasMessageEndingWith("entity " + visited.get(i).getId() + ".");
        }
    }

    @ParameterizedTest
    @EnumSource
    void failureOfEndProcessingHidesNoEntitysFailure(Walker walker) {
        RuntimeException late = new IllegalStateException("late");
        engine.addSystem(walker.over(WITH_A, failingFor(members(1).get(0), boom), () -> {
            throw late;
        }));

        assertThatThrownBy(() -> engine.update(1)).isSameAs(boom);
        assertThat(boom.getSuppressed()).contains(late);
    }

    @ParameterizedTest
    @EnumSource
    void loopStopsAfterAHundredFailuresAndSaysSo(Walker walker) {
        members(150);
        engine.addSystem(walker.over(WITH_A, this::alwaysFailing, () -> log.add("end")));

        for (int tick = 1; tick <= 2; tick++) {
            assertThatThrownBy(() -> engine.update(1)).hasStackTraceContaining("stopped after 100 failures");
            assertThat(visited).hasSize(100 * tick);
            assertThat(log).hasSize(tick);
        }
    }

    @ParameterizedTest
    @EnumSource
    void exceptionThatIsThrownAgainNamesTheLatestEntitiesAndDoesNotGrow(Walker walker) {
        List<Entity> members = members(3);
        engine.addSystem(walker.over(WITH_A, entity -> {
            throw boom;
        }));
        assertThatThrownBy(() -> engine.update(1)).hasStackTraceContaining("entities 0, 1, 2.");

        engine.removeEntity(members.get(0));
        engine.removeEntity(members.get(1));
        assertThatThrownBy(() -> engine.update(1)).isSameAs(boom);

        assertThat(boom.getSuppressed()).singleElement().asString().endsWith("entity 2.");
    }

    @Test
    void exceptionThatIsThrownAgainCollectsABoundedNumberOfOthers() {
        Entity first = members(2).get(0);
        engine.addSystem(Walker.SORTED.over(WITH_A, entity -> {
            throw entity == first ? boom : new IllegalStateException();
        }));

        for (int tick = 0; tick < 500; tick++) {
            assertThatThrownBy(() -> engine.update(1)).isSameAs(boom);
        }

        assertThat(boom.getSuppressed()).hasSizeLessThan(110);
    }

    @Test
    void logNamesTheEntityIfTheExceptionTakesNoSuppressedOnes() {
        RuntimeException bare = new RuntimeException("bare", null, false, false) {};
        engine.addSystem(Walker.ITERATING.over(WITH_A, failingFor(members(3).get(2), bare)));

        assertThat(Logs.during(() -> assertThatThrownBy(() -> engine.update(1)).isSameAs(bare)))
                .contains("entity 2.");
    }

    @Test
    void everyIntervalOfALongDeltaRunsThoughAnEntityFails() {
        engine.addSystem(Walker.INTERVAL.over(WITH_A, failingFor(members(2).get(0), boom)));

        assertThatThrownBy(() -> engine.update(3)).isSameAs(boom);

        assertThat(visited).hasSize(6);
    }

    @Test
    void intervalsOfOneUpdateShareTheHundredFailures() {
        members(40);
        engine.addSystem(Walker.INTERVAL.over(WITH_A, this::alwaysFailing));

        assertThatThrownBy(() -> engine.update(1000)).hasStackTraceContaining("stopped after 100 failures");

        assertThat(visited).hasSize(100);
    }

    private List<Entity> members(int count) {
        return Stream.generate(() -> entityWith(new A())).limit(count).toList();
    }

    private Consumer<Entity> failingFor(Entity culprit, RuntimeException failure) {
        return entity -> {
            visited.add(entity);
            if (entity == culprit) {
                throw failure;
            }
        };
    }

    private void alwaysFailing(Entity entity) {
        visited.add(entity);
        throw new AssertionError("broken");
    }
}
