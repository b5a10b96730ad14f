package dev.eces.core.contract.listeners;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;
import static dev.eces.core.contract.support.Heard.created;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.exceptions.ControllerException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CascadeTest extends EngineFixture {
    private final AtomicInteger calls = new AtomicInteger();

    /** Answers each update of an A with another, until its value reaches the limit. */
    class CountUp extends RootSystem {
        private final int limit;

        CountUp(int limit) {
            super(world);
            this.limit = limit;
        }

        @ComponentStateIs(State = Updated)
        void feedItself(A a) {
            calls.incrementAndGet();
            if (a.value < limit) {
                increment(a);
            }
        }
    }

    private List<Entity> hundredThousandEntities() {
        return Stream.generate(() -> entityWith(new A())).limit(100_000).toList();
    }

    @Test
    void hundredThousandEntitiesAreRemovedAtOnce() {
        List<Entity> entities = hundredThousandEntities();
        Recorder recorder = new Recorder(world);
        inSpace(() -> entities.forEach(world::removeEntity));
        assertThat(recorder.take()).hasSize(100_000);
        assertThat(engine.getEntities().size()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mapper", "engine", "entity listener"})
    void chainOfHundredThousandRemovalsUsesNoStack(String route) {
        List<Entity> entities = hundredThousandEntities();
        Consumer<Entity> removeNext = entity -> {
            Entity next = world.getEntity(entity.getId() + 1);
            if (next != null && route.equals("mapper")) {
                world.removeEntity(next);
            } else if (next != null) {
                engine.removeEntity(next);
            }
        };
        if (route.equals("entity listener")) {
            engine.addEntityListener(Watcher.onRemoved(removeNext));
        } else {
            new RootSystem(world) {
                @ComponentStateIs(State = Destroyed)
                void on(A a) {
                    removeNext.accept(a.getEntity());
                }
            };
        }
        world.removeEntity(entities.get(0));
        assertThat(engine.getEntities().size()).isZero();
    }

    @Test
    void listenersMayRaiseTheLimitPlusAHundredForEachEventOfTheClose() {
        use(settings().maxCascadeEvents(50));
        A a = attached(new A());
        new CountUp(1 + 150);
        increment(a);
        assertThat(a.value).isEqualTo(151);

        List<A> three = List.of(attached(new A()), attached(new A()), attached(new A()));
        three.forEach(each -> each.value = 40);
        inSpace(() -> three.forEach(this::increment));
        assertThat(three).allMatch(each -> each.value == 151);
    }

    @Test
    void loopEndsInOneErrorThatNamesItsListenersAndEveryCommittedEventIsDelivered() {
        use(settings().maxCascadeEvents(50));
        A a = attached(new A());
        new CountUp(Integer.MAX_VALUE);
        Recorder innocent = new Recorder(world);

        assertThatThrownBy(() -> increment(a))
                .isInstanceOf(ControllerException.class)
                .hasMessageContainingAll("CountUp", "feedItself", "maxCascadeEvents")
                .hasMessageNotContaining("Recorder")
                .hasNoSuppressedExceptions();

        assertThat(a.value).isBetween(151, 152);
        assertThat(innocent.take()).hasSize(a.value);
        assertThat(calls).hasValue(a.value);

        B b = attached(new B());
        assertThat(innocent.take()).containsExactly(created(b));
    }

    @Test
    void loopOfTwoListenersNamesBoth() {
        use(settings().maxCascadeEvents(50));
        A a = attached(new A());
        B b = attached(new B());
        new RootSystem(world) {
            @ComponentStateIs
            void ping(A heard) {
                increment(b);
            }

            @ComponentStateIs(atomic = true)
            void pong(B heard) {
                increment(a);
            }
        };
        assertThatThrownBy(() -> inSystem(() -> increment(a)))
                .isInstanceOf(ControllerException.class)
                .hasMessageContainingAll("ping", "pong");
    }

    @Test
    void loopOfDirectChangesIsStoppedToo() {
        use(settings().maxCascadeEvents(50));
        new RootSystem(world) {
            @ComponentStateIs(State = New)
            void replace(A a) {
                a.getEntity().add(new A());
            }
        };
        assertThatThrownBy(() -> attached(new A()))
                .isInstanceOf(ControllerException.class)
                .hasMessageContaining("replace");
    }

    @Test
    void entityListenersCountToo() {
        use(settings().maxCascadeEvents(50));
        class Breeder implements EntityListener {
            @Override
            public void entityAdded(Entity entity) {
                engine.addEntity(new Entity());
            }

            @Override
            public void entityRemoved(Entity entity) {}
        }
        Breeder breeder = new Breeder();
        engine.addEntityListener(breeder);

        assertThatThrownBy(() -> engine.addEntity(new Entity()))
                .isInstanceOf(ControllerException.class)
                .hasMessageContaining("Breeder");

        engine.removeEntityListener(breeder);
        engine.removeAllEntities();
        assertThat(engine.getEntities()).isEmpty();
    }

    @Test
    void changesOfASystemAreNotACascade() {
        use(settings().maxCascadeEvents(1));
        A a = attached(new A());
        Recorder recorder = new Recorder(world);
        inSystem(() -> {
            for (int i = 0; i < 1_000; i++) {
                increment(a);
                engine.addEntity(new Entity().add(new B()));
            }
        });
        assertThat(recorder.take()).hasSize(2_000);
    }

    @Test
    void asyncCallStartsANewCount() {
        use(settings().maxCascadeEvents(1));
        new RootSystem(world) {
            @ComponentStateIs(async = true)
            void again(A a) {
                if (a.value < 1_000) {
                    increment(a);
                }
            }
        };
        A a = attached(new A());
        awaitIdle();
        assertThat(a.value).isEqualTo(1_000);
    }
}
