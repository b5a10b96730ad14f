package dev.eces.core.contract.spi;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.Updated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IntervalSystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CulpritTest {
    private final Controller world = new Controller();
    private final Engine engine = new Engine(world);
    private final ControllerAccess access = ControllerAccess.of(world);
    private final Mapper<Part> parts = world.getMapper(Part.class);
    private final List<String> failures = new CopyOnWriteArrayList<>();
    private final List<Long> waits = new CopyOnWriteArrayList<>();

    static class Part extends Component {}

    class Fussy extends RootSystem {
        Fussy() {
            super(world);
        }

        @ComponentStateIs(State = Updated)
        void changed(Part part) {
            throw new IllegalStateException("changed");
        }

        @ComponentStateIs(State = Destroyed, async = true)
        void gone(Part part) {
            throw new IllegalStateException("gone");
        }
    }

    static class Looping extends IteratingSystem {
        Looping() {
            super(Family.all(Part.class).get());
        }

        @Override
        protected void processEntity(Entity entity, float deltaTime) {
            throw new IllegalStateException("loop");
        }
    }

    static class Whole extends EntitySystem {
        boolean broken;

        @Override
        public void update(float deltaTime) {
            if (broken) {
                throw new IllegalStateException("whole");
            }
        }
    }

    static class Undecided extends EntitySystem {
        @Override
        public boolean checkProcessing() {
            throw new IllegalStateException("undecided");
        }
    }

    static class Doorman implements EntityListener {
        @Override
        public void entityAdded(Entity entity) {
            throw new IllegalStateException("added");
        }

        @Override
        public void entityRemoved(Entity entity) {}
    }

    @BeforeEach
    void observe() {
        access.offerErrorHandler((system, method, event, component, failure) -> {});
        access.observe(new WorldObserver() {
            @Override
            public void failed(Class<?> system, ListenerInfo listener, Entity entity, Throwable failure) {
                failures.add(system.getSimpleName()
                        + (listener == null ? "" : "." + listener.method().getName())
                        + (entity == null ? "" : " " + entity.getId()) + " " + failure.getMessage());
            }

            @Override
            public void tickWaited(long nanos) {
                waits.add(nanos);
            }
        });
    }

    @AfterEach
    void close() {
        world.close();
    }

    private long add(Part part) {
        Entity entity = world.createEntity();
        parts.attachComponent(entity, part);
        return entity.getId();
    }

    @Test
    void listenersFailureNamesTheEntityOfItsEvent() {
        new Fussy();
        Part part = new Part();
        long id = add(part);

        parts.updateComponent(part, () -> {});
        parts.detachComponent(part);

        assertThat(world.awaitIdle(Duration.ofMinutes(1))).isTrue();
        assertThat(failures).containsExactly("Fussy.changed " + id + " changed", "Fussy.gone " + id + " gone");
    }

    @Test
    void systemsFailureIsToldOnceForEachEntityOrOnceWithoutOne() {
        long first = add(new Part());
        long second = add(new Part());
        Whole whole = new Whole();
        whole.broken = true;
        engine.addSystem(new Looping());
        engine.addSystem(whole);

        assertThatThrownBy(() -> engine.update(1)).hasMessage("loop");

        assertThat(failures)
                .containsExactlyInAnyOrder("Looping " + first + " loop", "Looping " + second + " loop", "Whole whole");
    }

    @Test
    void entityListenersFailureNamesTheEntity() {
        engine.addEntityListener(new Doorman());
        Entity entity = new Entity();

        assertThatThrownBy(() -> engine.addEntity(entity)).hasMessage("added");

        assertThat(failures).containsExactly("Doorman " + entity.getId() + " added");
    }

    @Test
    void systemIsFailingUntilItsNextGoodUpdate() {
        Whole whole = new Whole();
        whole.broken = true;
        engine.addSystem(whole);

        assertThatThrownBy(() -> engine.update(1)).hasMessage("whole");
        assertThat(access.failingSystems()).containsExactly(Whole.class);

        whole.broken = false;
        engine.update(1);
        assertThat(access.failingSystems()).isEmpty();
    }

    @Test
    void intervalSystemIsFailingUntilItsNextGoodIntervalAndNotJustUntilTheNextTick() {
        Whole work = new Whole();
        work.broken = true;
        engine.addSystem(new IntervalSystem(10) {
            @Override
            protected void updateInterval() {
                work.update(0);
            }
        });

        assertThatThrownBy(() -> engine.update(10)).hasMessage("whole");
        work.broken = false;
        engine.update(1);
        assertThat(access.failingSystems()).hasSize(1);

        engine.update(9);
        assertThat(access.failingSystems()).isEmpty();
    }

    @Test
    void systemThatCannotSayWhetherToRunIsToldAndFailing() {
        engine.addSystem(new Undecided());

        assertThatThrownBy(() -> engine.update(1)).hasMessage("undecided");

        assertThat(failures).containsExactly("Undecided undecided");
        assertThat(access.failingSystems()).containsExactly(Undecided.class);
    }

    @Test
    void tracerThatThrowsStopsNoListener() {
        new Fussy();
        Part part = new Part();
        add(part);

        access.trace((listener, event, type) -> {
            throw new IllegalStateException("at the beginning");
        });
        parts.updateComponent(part, () -> {});
        access.trace((listener, event, type) -> (called, failure) -> {
            throw new IllegalStateException("at the end");
        });
        parts.updateComponent(part, () -> {});

        assertThat(failures).hasSize(2).allMatch(failure -> failure.endsWith("changed"));
    }

    @Test
    void eachTickReportsHowLongItWaitedForTheWorld() throws InterruptedException {
        engine.addSystem(new Whole());
        Thread tick = new Thread(() -> engine.update(1));

        engine.exclusively(() -> {
            tick.start();
            while (tick.isAlive() && tick.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
        });
        tick.join();
        engine.update(1);

        assertThat(waits).hasSize(2).endsWith(0L);
        assertThat(waits.get(0)).isPositive();
    }
}
