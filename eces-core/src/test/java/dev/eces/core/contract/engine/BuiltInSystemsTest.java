package dev.eces.core.contract.engine;

import static dev.eces.core.contract.support.Components.valued;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IntervalIteratingSystem;
import dev.eces.core.engine.IntervalSystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.engine.SortedIteratingSystem;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInSystemsTest extends EngineFixture {

    static class PositionComponent extends Component {
        float x;
        float y;
    }

    static class VelocityComponent extends Component {
        float x = 2;
        float y = -4;
    }

    /** Uses only what a program for Ashley would. */
    static class MovementSystem extends EntitySystem {
        private final ComponentMapper<PositionComponent> positions = ComponentMapper.getFor(PositionComponent.class);
        private final ComponentMapper<VelocityComponent> velocities = ComponentMapper.getFor(VelocityComponent.class);
        private ImmutableArray<Entity> moving;

        @Override
        public void addedToEngine(Engine engine) {
            moving = engine.getEntitiesFor(
                    Family.all(PositionComponent.class, VelocityComponent.class).get());
        }

        @Override
        public void update(float deltaTime) {
            for (int i = 0; i < moving.size(); i++) {
                Entity entity = moving.get(i);
                positions.get(entity).x += velocities.get(entity).x * deltaTime;
                positions.get(entity).y += velocities.get(entity).y * deltaTime;
            }
        }
    }

    class Every extends IntervalSystem {
        Every(float interval) {
            super(interval);
        }

        @Override
        protected void updateInterval() {
            log.add("run");
        }
    }

    class ByValue extends SortedIteratingSystem {
        ByValue() {
            super(WITH_A, Comparator.comparingInt(entity -> entity.getComponent(A.class).value), 3);
        }

        @Override
        protected void processEntity(Entity entity, float deltaTime) {
            log.add("" + entity.getComponent(A.class).value);
        }

        @Override
        public void startProcessing() {
            log.clear();
        }

        @Override
        public void endProcessing() {
            log.add("end");
        }
    }

    @Test
    void movementSystemWrittenAsForAshleyRuns() {
        Engine own = new Engine();
        worlds.track(own.getController());
        own.addSystem(new MovementSystem());
        Entity mover = own.createEntity();
        PositionComponent position = mover.addAndReturn(new PositionComponent());
        mover.add(new VelocityComponent());
        own.addEntity(mover);
        own.addEntity(new Entity().add(new PositionComponent()));

        own.update(0.5f);
        own.update(0.25f);

        assertThat(List.of(position.x, position.y)).containsExactly(1.5f, -3f);
    }

    @Test
    void iteratingSystemVisitsItsFamilyBetweenStartAndEnd() {
        Entity member = entityWith(new A());
        entityWith(new B());
        IteratingSystem system = new IteratingSystem(WITH_A, 7) {
            @Override
            public void startProcessing() {
                log.add("start");
            }

            @Override
            protected void processEntity(Entity entity, float deltaTime) {
                log.add(entity.getId() + " " + deltaTime);
            }

            @Override
            public void endProcessing() {
                log.add("end");
            }
        };
        engine.addSystem(system);
        engine.update(2);

        assertThat(log).containsExactly("start", "0 2.0", "end");
        assertThat(system.getEntities()).containsExactly(member);
        assertThat(system.getFamily()).isEqualTo(WITH_A);
        assertThat(system.priority).isEqualTo(7);
    }

    @Test
    void sortedSystemSortsNewcomersAndSortsAgainWhenForced() {
        A three = attached(valued(new A(), 3));
        A one = attached(valued(new A(), 1));
        ByValue system = new ByValue();
        engine.addSystem(system);
        engine.update(1);
        assertThat(log).containsExactly("1", "3", "end");

        A two = attached(valued(new A(), 2));
        as.detachComponent(one);
        engine.update(1);
        assertThat(log).containsExactly("2", "3", "end");

        three.value = 0;
        system.forceSort();
        assertThat(system.getEntities()).containsExactly(three.getEntity(), two.getEntity());
        assertThat(system.getFamily()).isEqualTo(WITH_A);
        assertThat(system.priority).isEqualTo(3);
    }

    @Test
    void sortedSystemThatIsAddedAgainCatchesUp() {
        A gone = attached(valued(new A(), 1));
        ByValue system = new ByValue();
        engine.addSystem(system);
        engine.update(1);
        engine.removeSystem(system);
        as.detachComponent(gone);
        attached(valued(new A(), 2));
        engine.addSystem(system);
        engine.update(1);
        assertThat(log).containsExactly("2", "end");
    }

    @Test
    void intervalSystemCatchesUpOnALongDelta() {
        engine.addSystem(new Every(1));
        for (int tick = 0; tick < 4; tick++) {
            engine.update(2);
        }
        assertThat(log).hasSize(8);
    }

    @Test
    void intervalSystemCarriesTheRemainder() {
        Every system = new Every(1);
        engine.addSystem(system);
        engine.update(0.75f);
        assertThat(log).isEmpty();
        for (int tick = 0; tick < 3; tick++) {
            engine.update(0.75f);
        }
        assertThat(log).hasSize(3);
        assertThat(system.getInterval()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, -1, Float.NaN})
    void intervalMustBePositive(float interval) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Every(interval))
                .withMessageContaining("interval");
    }

    @Test
    void intervalIteratingSystemVisitsItsFamilyOnceAnInterval() {
        Entity member = entityWith(new A());
        IntervalIteratingSystem system = new IntervalIteratingSystem(WITH_A, 2, 4) {
            @Override
            public void startProcessing() {
                log.add("start");
            }

            @Override
            protected void processEntity(Entity entity) {
                log.add("visit");
            }

            @Override
            public void endProcessing() {
                log.add("end");
            }
        };
        engine.addSystem(system);
        engine.update(5);

        assertThat(log).containsExactly("start", "visit", "end", "start", "visit", "end");
        assertThat(system.getEntities()).containsExactly(member);
        assertThat(system.getFamily()).isEqualTo(WITH_A);
        assertThat(system.priority).isEqualTo(4);
    }
}
