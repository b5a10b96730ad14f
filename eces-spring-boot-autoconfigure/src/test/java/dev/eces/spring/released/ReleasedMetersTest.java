package dev.eces.spring.released;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Position;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

/** Dashboards and alerts name these series. A release adds rows; none is changed, taken away or given another tag. */
class ReleasedMetersTest {
    private static final String RELEASED = """
            COUNTER eces.component.operations component=Position operation=attach
            COUNTER eces.component.operations component=Position operation=detach
            COUNTER eces.component.operations component=Position operation=update
            COUNTER eces.space.retries
            COUNTER eces.tick.overruns
            GAUGE eces.components component=Position
            GAUGE eces.entities
            GAUGE eces.listener.queue.size
            GAUGE eces.space.active
            GAUGE eces.systems
            TIMER eces.listener.duration component=Position event=destroyed method=hear outcome=success system=Hearer
            TIMER eces.listener.duration component=Position event=new method=hear outcome=success system=Hearer
            TIMER eces.listener.duration component=Position event=updated method=hear outcome=error system=Hearer
            TIMER eces.space.duration outcome=committed
            TIMER eces.space.duration outcome=discarded
            TIMER eces.space.duration outcome=failed
            TIMER eces.space.duration outcome=read-only
            TIMER eces.space.lock.wait mode=read
            TIMER eces.space.lock.wait mode=write
            TIMER eces.system.duration outcome=error system=Stepper
            TIMER eces.system.duration outcome=success system=Stepper
            TIMER eces.tick.duration
            """;

    static class Hearer extends RootSystem {
        @ComponentStateIs(State = ComponentStatus.Any)
        void hear(Position position) {
            if (position.x == 1 && position.getEntity().getComponent(Position.class) != null) {
                throw new IllegalStateException("an expected failure");
            }
        }
    }

    static class Stepper extends EntitySystem {
        @Override
        public void update(float deltaTime) {
            if (deltaTime == 0) {
                throw new IllegalStateException("an expected failure");
            }
        }
    }

    @Test
    void everySeriesKeepsItsNameKindAndTags() {
        runner().withPropertyValues("eces.tick.enabled=false")
                .withBean(MeterRegistry.class, SimpleMeterRegistry::new)
                .withBean(Hearer.class)
                .withBean(Stepper.class)
                .run(context -> {
                    Mapper<Position> positions =
                            context.getBean(Controller.class).getMapper(Position.class);
                    Position position = new Position(0);
                    spawn(context, position);
                    positions.updateComponent(position, () -> position.x = 1);
                    positions.detachComponent(position);
                    Engine engine = context.getBean(Engine.class);
                    engine.update(1);
                    assertThatIllegalStateException().isThrownBy(() -> engine.update(0));

                    assertThat(context.getBean(MeterRegistry.class).getMeters())
                            .map(ReleasedMetersTest::series)
                            .containsAll(RELEASED.lines().toList());
                });
    }

    private static String series(Meter meter) {
        Meter.Id id = meter.getId();
        return id.getType() + " " + id.getName()
                + id.getTags().stream()
                        .map(tag -> " " + tag.getKey() + "=" + tag.getValue())
                        .collect(joining());
    }
}
