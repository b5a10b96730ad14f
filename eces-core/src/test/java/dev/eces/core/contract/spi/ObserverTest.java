package dev.eces.core.contract.spi;

import static dev.eces.core.ComponentStatus.Updated;
import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.WorldObserver;
import dev.eces.core.spi.WorldObserver.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ObserverTest extends EngineFixture {
    private final List<String> spaces = new CopyOnWriteArrayList<>();
    private final List<String> waits = new CopyOnWriteArrayList<>();
    private final List<String> changes = new CopyOnWriteArrayList<>();
    private final List<String> calls = new CopyOnWriteArrayList<>();

    class Notes implements WorldObserver {
        @Override
        public void spaceOpened() {
            spaces.add("opened");
        }

        @Override
        public void spaceClosed(Outcome outcome, long nanos) {
            spaces.add(outcome + plausible(nanos));
        }

        @Override
        public void spaceRetried() {
            spaces.add("retried");
        }

        @Override
        public void lockWaited(boolean write, long nanos) {
            waits.add((write ? "write" : "read") + plausible(nanos));
        }

        @Override
        public void componentChanged(
                Class<? extends Component> type, ComponentStatus event, Class<?> system, ListenerInfo listener) {
            changes.add(type.getSimpleName() + " " + event
                    + (system == null ? "" : " by " + system.getSimpleName())
                    + (listener == null ? "" : "." + listener.method().getName()));
        }

        @Override
        public void listenerCalled(ListenerInfo listener, ComponentStatus event, boolean failed, long nanos) {
            calls.add(listener.method().getName() + " " + event + (failed ? " failed" : "") + plausible(nanos));
        }

        @Override
        public void systemUpdated(Class<?> system, boolean failed, long nanos) {
            calls.add(system.getSimpleName() + (failed ? " failed" : "") + plausible(nanos));
        }

        @Override
        public void ticked(long nanos) {
            calls.add("ticked" + plausible(nanos));
        }

        private String plausible(long nanos) {
            return nanos >= 0 && nanos < Duration.ofMinutes(1).toNanos() ? "" : " in " + nanos + " ns";
        }
    }

    class Reactor extends RootSystem {
        Reactor() {
            super(world);
        }

        @ComponentStateIs(State = Updated)
        void reads(A a) {
            bs.get(a.getEntity());
        }

        @ComponentStateIs(State = Updated)
        @HasComponent(component = B.class)
        void writes(A a) {
            cs.attachComponent(a, new C());
        }
    }

    private void observe() {
        ControllerAccess.of(world).observe(new Notes());
    }

    private void assertSpaces(Runnable work, String... expected) {
        spaces.clear();
        work.run();
        assertThat(spaces).containsExactly(expected);
    }

    @Test
    void outermostSpacesAreReportedWithTheirOutcome() {
        A a = attached(new A());
        Runnable fail = () -> {
            throw boom;
        };
        observe();

        assertSpaces(() -> as.get(a.getEntity()));
        assertSpaces(() -> increment(a), "opened", "COMMITTED");
        assertSpaces(() -> inSpace(() -> inSpace(() -> increment(a))), "opened", "COMMITTED");
        assertSpaces(() -> inSpace(() -> as.get(a.getEntity())), "opened", "READ_ONLY");
        assertSpaces(() -> assertRefused(() -> as.attachComponent(a, new A())), "opened", "FAILED");
        assertSpaces(() -> assertThatThrownBy(() -> as.updateComponent(a, fail)).isSameAs(boom), "opened", "FAILED");
        assertSpaces(() -> assertThatThrownBy(() -> world.atomically(fail)).isSameAs(boom), "opened", "DISCARDED");
        assertSpaces(world::startMapperSpace, "opened");
        assertSpaces(world::resetThreadLocal, "DISCARDED");
        assertThat(waits).isEmpty();
    }

    @Test
    void allRunsOfAnAtomicallyAreOneSpace() {
        A a = attached(new A());
        observe();
        Runnable body = () -> {
            if (!bs.isIn(a)) {
                elsewhere(() -> a.getEntity().add(new B())).join();
            }
            increment(a);
        };
        assertSpaces(() -> world.atomically(body), "opened", "retried", "COMMITTED");
    }

    @Test
    void spaceEndsBeforeItsListenersWhoseOwnSpacesCountOnlyIfTheyQueue() {
        A quiet = attached(new A());
        A loud = new A();
        entityWith(loud, new B());
        new Reactor();
        observe();

        assertSpaces(() -> increment(quiet), "opened", "COMMITTED");
        assertSpaces(() -> increment(loud), "opened", "COMMITTED", "opened", "COMMITTED");
        assertSpaces(() -> increment(loud), "opened", "COMMITTED", "opened", "FAILED");

        assertThat(takeListenerErrors()).hasSize(1);
        assertThat(calls)
                .containsExactly(
                        "reads Updated", "reads Updated", "writes Updated", "reads Updated", "writes Updated failed");
        assertThat(changes).containsExactly("A Updated", "A Updated", "C New by Reactor.writes", "A Updated");
    }

    @Test
    void changesAreReportedByTheirOwnClassThoughNobodyListens() {
        observe();
        Entity entity = new Entity().add(new Circle());
        engine.addEntity(entity);
        entity.add(new Square());
        increment(new A());
        world.removeEntity(entity);
        assertThat(changes).containsExactly("Circle New", "Circle Destroyed", "Square New", "Square Destroyed");
    }

    @Test
    void systemsTheirChangesAndTheTickAreReported() {
        Entity entity = world.createEntity();
        class Spawner extends Step {
            Spawner() {
                super(0, () -> {
                    entity.add(new A());
                    engine.addEntity(new Entity().add(new B()));
                    throw boom;
                });
            }
        }
        engine.addSystem(new Spawner());
        engine.addEntityListener(WITH_B, Watcher.onAdded(added -> added.add(new C())));
        observe();

        assertThatThrownBy(() -> engine.update(1)).isSameAs(boom);

        assertThat(calls).containsExactly("Spawner failed", "ticked");
        assertThat(changes).containsExactly("A New by Spawner", "B New by Spawner", "C New by Watcher");
    }

    @Test
    void contendedWaitsAreReportedByMode() {
        A a = attached(new A());
        observe();
        List<Task<Object>> waiters = new ArrayList<>();

        inSpace(() -> {
            as.acquireReadLock(a);
            waiters.add(elsewhere(() -> increment(a)).blocked());
        });
        waiters.remove(0).join();
        assertThat(waits).containsExactly("write");

        as.updateComponent(
                a, () -> waiters.add(elsewhere(() -> as.get(a.getEntity())).blocked()));
        waiters.remove(0).join();
        assertThat(waits).containsExactly("write", "read");
    }

    @Test
    void throwingObserverChangesNothingForTheWorldOrOtherObservers() {
        ControllerAccess.of(world).observe(new WorldObserver() {
            @Override
            public void spaceOpened() {
                throw boom;
            }
        });
        A a = attached(new A());
        observe();
        assertSpaces(() -> increment(a), "opened", "COMMITTED");
        assertThat(a.value).isEqualTo(1);
    }
}
