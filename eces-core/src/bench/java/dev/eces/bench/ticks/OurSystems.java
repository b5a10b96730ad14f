package dev.eces.bench.ticks;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.engine.Query2;
import java.util.List;

/** Our three ways to move every entity, and the other systems that run before them. */
final class OurSystems {
    private OurSystems() {}

    static final class Position extends Component {
        float x;
        float y;
    }

    static final class Velocity extends Component {
        float x = TickWorld.SPEED_X;
        float y = TickWorld.SPEED_Y;
    }

    private static void move(Position position, Velocity velocity, float delta) {
        position.x += velocity.x * delta;
        position.y += velocity.y * delta;
    }

    abstract static class QuerySystem extends EntitySystem {
        Query2<Position, Velocity> bodies;

        @Override
        public void addedToEngine(Engine engine) {
            bodies = engine.query(Position.class, Velocity.class);
        }
    }

    static final class ByIndex extends QuerySystem {
        @Override
        public void update(float delta) {
            Query2<Position, Velocity> rows = bodies;
            for (int i = 0, size = rows.size(); i < size; i++) {
                move(rows.first(i), rows.second(i), delta);
            }
        }
    }

    static final class ByForEach extends QuerySystem {
        @Override
        public void update(float delta) {
            bodies.forEach((position, velocity) -> move(position, velocity, delta));
        }
    }

    abstract static class MapperSystem extends IteratingSystem {
        final ComponentMapper<Position> positions = ComponentMapper.getFor(Position.class);
        final ComponentMapper<Velocity> velocities = ComponentMapper.getFor(Velocity.class);

        MapperSystem() {
            super(Family.all(Position.class, Velocity.class).get());
        }
    }

    static final class ByMapper extends MapperSystem {
        @Override
        protected void processEntity(Entity entity, float delta) {
            move(positions.get(entity), velocities.get(entity), delta);
        }
    }

    static List<EntitySystem> others() {
        return List.of(
                new MapperSystem() {
                    @Override
                    protected void processEntity(Entity entity, float delta) {
                        positions.get(entity).x++;
                    }
                },
                new MapperSystem() {
                    @Override
                    protected void processEntity(Entity entity, float delta) {
                        positions.get(entity).y++;
                    }
                },
                new MapperSystem() {
                    @Override
                    protected void processEntity(Entity entity, float delta) {
                        velocities.get(entity).x++;
                    }
                });
    }
}
