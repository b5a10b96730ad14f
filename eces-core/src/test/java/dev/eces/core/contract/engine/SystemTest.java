package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.exceptions.ControllerException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemTest extends EngineFixture {

    class Lifecycle extends EntitySystem {
        private final String name;

        Lifecycle(String name) {
            this.name = name;
        }

        @Override
        public void addedToEngine(Engine added) {
            assertThat(added).isSameAs(engine).isSameAs(getEngine());
            log.add(name + " added");
        }

        @Override
        public void removedFromEngine(Engine removed) {
            log.add(name + " removed");
        }

        @Override
        public void update(float deltaTime) {
            log.add(name + " " + deltaTime);
        }

        @ComponentStateIs
        void on(A a) {
            log.add(name + " heard");
        }
    }

    private Runnable say(String text) {
        return () -> log.add(text);
    }

    @Test
    void systemsRunByPriorityAsItWasWhenAddedThenInOrderAdded() {
        EntitySystem last = new Step(Integer.MAX_VALUE, say("4")) {};
        engine.addSystem(last);
        engine.addSystem(new Step(5, say("2")) {});
        last.priority = 0;
        engine.addSystem(new Step(5, say("3")) {});
        engine.addSystem(new Step(9, say("1")) {
            @Override
            public int getPriority() {
                return Integer.MIN_VALUE;
            }
        });

        engine.update(0);

        assertThat(log).containsExactly("1", "2", "3", "4");
        assertThat(engine.getSystems()).hasSize(4).last().isSameAs(last);
        assertThat(world.getNumberOfSystems()).isZero();
    }

    @Test
    void onlyProcessingSystemsRun() {
        EntitySystem system = new Lifecycle("s");
        engine.addSystem(system);
        system.setProcessing(false);
        engine.update(1);
        assertThat(system.checkProcessing()).isFalse();
        system.setProcessing(true);
        engine.update(2);
        assertThat(log).containsExactly("s added", "s 2.0");
    }

    @Test
    void secondSystemOfAClassReplacesTheFirstAndListensWhileInTheEngine() {
        Lifecycle first = new Lifecycle("first");
        Lifecycle second = new Lifecycle("second");
        attached(new A());
        engine.addSystem(first);
        engine.addSystem(second);
        engine.removeSystem(first);
        assertThat(engine.getSystem(Lifecycle.class)).isSameAs(second);
        engine.update(1);
        attached(new A());
        engine.removeAllSystems();
        attached(new A());

        assertThat(log)
                .containsExactly(
                        "first added", "first removed", "second added", "second 1.0", "second heard", "second removed");
        assertThat(first.getEngine()).isNull();
        assertThat(engine.getSystem(Lifecycle.class)).isNull();
    }

    @Test
    void systemWithAnIllFormedListenerIsNotAdded() {
        EntitySystem system = new Lifecycle("s") {
            @ComponentStateIs
            void culprit() {}
        };
        assertThatThrownBy(() -> engine.addSystem(system))
                .isInstanceOf(ControllerException.class)
                .hasMessageContaining("culprit");
        attached(new A());
        assertThat(engine.getSystems()).isEmpty();
        assertThat(log).isEmpty();
    }

    @Test
    void systemAddedDuringATickFirstRunsInTheNext() {
        engine.addSystem(new Step(1, say("1")) {});
        engine.addSystem(
                new Step(5, () -> {
                    log.add("5");
                    if (engine.getSystems().size() == 3) {
                        engine.addSystem(new Step(4, say("4")) {});
                        engine.addSystem(new Step(6, say("6")) {});
                    }
                }) {});
        engine.addSystem(new Step(10, say("10")) {});
        engine.update(1);
        engine.update(1);
        assertThat(log).containsExactly("1", "5", "10", "1", "4", "5", "6", "10");
    }

    @Test
    void systemRemovedDuringATickDoesNotRunAgain() {
        EntitySystem victim = new Step(2, say("victim")) {};
        engine.addSystem(victim);
        engine.addSystem(new Step(3, say("next")) {});
        inSystem(() -> engine.removeSystem(victim));
        assertThat(log).containsExactly("next");
    }

    @Test
    void throwingSystemsDoNotSkipTheRestAndTheFirstExceptionReachesTheCaller() {
        Entity entity = world.createEntity();
        RuntimeException second = new IllegalStateException("second");
        engine.addSystem(
                new Step(1, () -> {
                    if (entity.isAlive()) {
                        engine.removeEntity(entity);
                        throw boom;
                    }
                }) {});
        engine.addSystem(
                new Step(2, () -> {
                    log.add("entities " + engine.getEntities().size());
                    if (log.size() == 1) {
                        throw second;
                    }
                }) {});

        assertThatThrownBy(() -> engine.update(1)).isSameAs(boom).hasSuppressedException(second);
        engine.update(1);
        assertThat(log).containsExactly("entities 0", "entities 0");
    }

    @Test
    void twoSystemsMayThrowTheSameException() {
        Runnable fail = () -> {
            throw boom;
        };
        engine.addSystem(new Step(1, fail) {});
        assertThatThrownBy(() -> inSystem(fail)).isSameAs(boom);
    }

    @Test
    void updateInsideAnUpdateAListenerOrASpaceIsRefused() {
        Runnable nested = () -> {
            assertThatIllegalStateException().isThrownBy(() -> engine.update(1)).withMessageContaining("update");
            log.add("refused");
        };
        inSystem(nested);
        inSpace(nested);
        world.atomically(nested);
        engine.exclusively(nested);
        engine.addEntityListener(WITH_A, Watcher.onAdded(entity -> nested.run()));
        new RootSystem(world) {
            @ComponentStateIs
            void on(A a) {
                nested.run();
            }
        };
        attached(new A());

        inSystem(say("usable"));
        assertThat(log).hasSize(7).endsWith("usable");
    }

    @ParameterizedTest
    @ValueSource(floats = {-0.001f, Float.NaN, Float.NEGATIVE_INFINITY})
    void badDeltaIsRefused(float delta) {
        engine.addSystem(new Lifecycle("s"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.update(delta))
                .withMessageContaining("delta");
        engine.update(0);
        assertThat(log).containsExactly("s added", "s 0.0");
    }

    @Test
    void exclusivelyJoinsAThreadThatHasTheWorldAndIsOtherwiseRefusedInASpace() {
        inSpace(() -> assertThatIllegalStateException().isThrownBy(() -> engine.exclusively(say("refused"))));
        inSystem(() -> {
            engine.exclusively(() -> engine.addEntity(new Entity()));
            inSpace(() -> engine.exclusively(say("joined")));
            assertThat(engine.getEntities()).isEmpty();
        });
        assertThat(log).containsExactly("joined");
        assertThat(engine.getEntities()).hasSize(1);
    }

    @Test
    void closingTheControllerEndsTheEngine() {
        engine.addSystem(new Step(0, say("ran")) {});
        world.close();
        assertThatThrownBy(() -> engine.update(1)).isInstanceOf(ControllerException.class);
        assertThatThrownBy(() -> engine.addEntity(new Entity())).isInstanceOf(ControllerException.class);
        assertThatThrownBy(() -> engine.exclusively(say("ran"))).isInstanceOf(ControllerException.class);
        assertThat(log).isEmpty();
    }
}
