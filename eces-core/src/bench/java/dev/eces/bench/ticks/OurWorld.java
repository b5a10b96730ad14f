package dev.eces.bench.ticks;

import dev.eces.bench.OurSurroundings;
import dev.eces.bench.Surroundings;
import dev.eces.bench.ticks.OurSystems.Position;
import dev.eces.bench.ticks.OurSystems.Velocity;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.Query2;

/** Our engine in its default configuration, with a query as its view. It pools nothing and shares no tag. */
final class OurWorld extends TickWorld {
    final Engine engine = new Engine();
    final Query2<Position, Velocity> bodies;
    private final Task task = new Task();
    private final Entity[] entities;
    private ImmutableArray<Entity> tagged;

    static final class Tag extends Component {}

    OurWorld(int size, Surroundings surroundings) {
        super(size);
        OurSurroundings.addTo(engine, surroundings);
        entities = new Entity[size];
        bodies = engine.query(Position.class, Velocity.class);
        engine.addSystem(task);
    }

    /** Adds a system that {@link #move} runs. */
    OurWorld with(EntitySystem system) {
        engine.addSystem(system);
        return this;
    }

    @Override
    void add(int index, float x) {
        Position position = new Position();
        position.x = x;
        entities[index] = new Entity().add(position).add(new Velocity());
        engine.addEntity(entities[index]);
    }

    @Override
    void remove(int index) {
        engine.removeEntity(entities[index]);
    }

    @Override
    void watchTag() {
        tagged = engine.getEntitiesFor(Family.all(Position.class, Tag.class).get());
    }

    @Override
    void tag(int index) {
        entities[index].add(new Tag());
    }

    @Override
    void untag(int index) {
        entities[index].remove(Tag.class);
    }

    @Override
    int tagged() {
        return tagged.size();
    }

    @Override
    void inSystem(Runnable body) {
        task.body = body;
        task.setProcessing(true);
        engine.update(DELTA);
        // As for Artemis: whatever a view puts off until it is read counts as settling.
        bodies.size();
    }

    @Override
    void move() {
        task.setProcessing(false);
        engine.update(DELTA);
    }

    @Override
    void positions(PositionVisitor visitor) {
        bodies.forEach((position, velocity) -> visitor.visit(position.x, position.y));
    }

    @Override
    Runnable otherSystems() {
        OurSystems.others().forEach(engine::addSystem);
        return () -> inSystem(() -> {
            bodies.forEach((position, velocity) -> position.x++);
            bodies.forEach((position, velocity) -> position.y++);
            bodies.forEach((position, velocity) -> velocity.x++);
        });
    }

    private static final class Task extends EntitySystem {
        Runnable body;

        @Override
        public void update(float delta) {
            body.run();
        }
    }
}
