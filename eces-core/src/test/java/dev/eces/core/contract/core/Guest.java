package dev.eces.core.contract.core;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.LocalComponent;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.Worlds;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.IteratingSystem;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A program that uses every feature once and closes its world. Returns the number of listener calls. */
public final class Guest implements Supplier<Integer> {
    private final AtomicInteger calls = new AtomicInteger();

    public static final class Part extends Component {}

    public static final class Scratch extends LocalComponent {
        @Override
        public Object init() {
            return new Part();
        }
    }

    @Override
    public Integer get() {
        try (Controller controller = new Controller()) {
            Engine engine = new Engine(controller);
            Mapper<Part> parts = new Mapper<Part>(controller) {};
            new RootSystem(controller) {
                @ComponentStateIs(State = New)
                @HasComponent(component = Part.class)
                void now(Part part) {
                    calls.incrementAndGet();
                }

                @ComponentStateIs(State = Updated, async = true)
                void later(Part part) {
                    calls.incrementAndGet();
                }
            };
            engine.addSystem(new IteratingSystem(Family.all(Part.class).get()) {
                @Override
                protected void processEntity(Entity entity, float deltaTime) {
                    parts.updateComponent(ComponentMapper.getFor(Part.class).get(entity), () -> {});
                }
            });
            Entity entity = controller.createEntity();
            controller.atomically(() -> parts.attachComponent(entity, new Part()));
            entity.add(new A());
            controller.getLocalMapper(this, Scratch.class).get(entity);
            engine.update(1);
            engine.query(Part.class).parallelForEach(part -> parts.get(entity));
            assertThat(controller.awaitIdle(Duration.ofSeconds(10))).isTrue();
            Worlds.assertSound(controller);
        }
        return calls.get();
    }
}
