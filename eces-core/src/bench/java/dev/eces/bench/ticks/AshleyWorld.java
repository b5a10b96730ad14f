package dev.eces.bench.ticks;

import com.badlogic.ashley.core.Component;
import com.badlogic.ashley.core.ComponentMapper;
import com.badlogic.ashley.core.Engine;
import com.badlogic.ashley.core.Entity;
import com.badlogic.ashley.core.EntitySystem;
import com.badlogic.ashley.core.Family;
import com.badlogic.ashley.systems.IteratingSystem;
import com.badlogic.ashley.utils.ImmutableArray;
import dev.eces.bench.OtherTypes;
import dev.eces.bench.Surroundings;

/** Ashley, with component mappers and one shared tag. Entities get their components before they are added. */
final class AshleyWorld extends TickWorld {
    private final Engine engine = new Engine();
    private final Task task = new Task();
    private final Tag tag = new Tag();
    private final BodySystem movement;
    private final Entity[] entities;
    private ImmutableArray<Entity> tagged;

    static final class Position implements Component {
        float x;
        float y;
    }

    static final class Velocity implements Component {
        float x = SPEED_X;
        float y = SPEED_Y;
    }

    static final class Tag implements Component {}

    AshleyWorld(int size, Surroundings surroundings) {
        super(size);
        for (Class<? extends Component> type : OtherTypes.extending(Component.class, surroundings.types)) {
            engine.addEntity(new Entity().add(OtherTypes.instanceOf(type)));
        }
        entities = new Entity[size];
        movement = new BodySystem() {
            @Override
            protected void processEntity(Entity entity, float delta) {
                Position position = positions.get(entity);
                Velocity velocity = velocities.get(entity);
                position.x += velocity.x * delta;
                position.y += velocity.y * delta;
            }
        };
        engine.addSystem(task);
        engine.addSystem(movement);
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
        entities[index].add(tag);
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
        tick(task, movement);
    }

    @Override
    void move() {
        tick(movement, task);
    }

    private void tick(EntitySystem running, EntitySystem resting) {
        running.setProcessing(true);
        resting.setProcessing(false);
        engine.update(DELTA);
    }

    @Override
    void positions(PositionVisitor visitor) {
        for (Entity entity : movement.getEntities()) {
            Position position = movement.positions.get(entity);
            visitor.visit(position.x, position.y);
        }
    }

    @Override
    Runnable otherSystems() {
        engine.addSystem(new BodySystem() {
            @Override
            protected void processEntity(Entity entity, float delta) {
                positions.get(entity).x++;
            }
        });
        engine.addSystem(new BodySystem() {
            @Override
            protected void processEntity(Entity entity, float delta) {
                positions.get(entity).y++;
            }
        });
        engine.addSystem(new BodySystem() {
            @Override
            protected void processEntity(Entity entity, float delta) {
                velocities.get(entity).x++;
            }
        });
        return () -> inSystem(() -> {});
    }

    private static final class Task extends EntitySystem {
        Runnable body;

        @Override
        public void update(float delta) {
            body.run();
        }
    }

    private abstract static class BodySystem extends IteratingSystem {
        final ComponentMapper<Position> positions = ComponentMapper.getFor(Position.class);
        final ComponentMapper<Velocity> velocities = ComponentMapper.getFor(Velocity.class);

        BodySystem() {
            super(Family.all(Position.class, Velocity.class).get());
        }
    }
}
