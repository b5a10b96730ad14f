package dev.eces.bench.ticks;

import com.artemis.Archetype;
import com.artemis.ArchetypeBuilder;
import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.PooledComponent;
import com.artemis.World;
import com.artemis.WorldConfiguration;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.eces.bench.OtherTypes;
import dev.eces.bench.Surroundings;
import dev.eces.bench.Workload;
import java.util.List;

/** Artemis-odb, with int entities, an archetype, pooled components and the transmuters inside its mappers.
 * It has an array over all entities for each type, so its grown world needs a larger heap; it allocates nothing there.
 */
public final class ArtemisWorld extends TickWorld {
    private final Task task = new Task();
    private final Movement movement = new Movement();
    private final List<BaseSystem> others = List.of(new DriftX(), new DriftY(), new Speeding());
    private final World world;
    private final ComponentMapper<Position> positions;
    private final ComponentMapper<Velocity> velocities;
    private final Archetype body;
    private final int[] entities;
    private ComponentMapper<Tag> tags;
    private EntitySubscription tagged;

    public static final class Position extends PooledComponent {
        float x;
        float y;

        @Override
        protected void reset() {
            x = 0;
            y = 0;
        }
    }

    public static final class Velocity extends PooledComponent {
        float x = SPEED_X;
        float y = SPEED_Y;

        @Override
        protected void reset() {
            x = SPEED_X;
            y = SPEED_Y;
        }
    }

    public static final class Tag extends PooledComponent {
        @Override
        protected void reset() {}
    }

    ArtemisWorld(int size, Surroundings surroundings) {
        super(size);
        WorldConfiguration configuration =
                new WorldConfiguration().setSystem(task).setSystem(movement);
        others.forEach(configuration::setSystem);
        world = new World(configuration);
        others.forEach(system -> system.setEnabled(false));
        surround(surroundings);
        positions = world.getMapper(Position.class);
        velocities = world.getMapper(Velocity.class);
        body = new ArchetypeBuilder().add(Position.class).add(Velocity.class).build(world);
        entities = new int[size];
    }

    private void surround(Surroundings surroundings) {
        int[] heard = {0};
        for (Class<? extends Component> type : OtherTypes.extending(Component.class, surroundings.types)) {
            if (surroundings.watched) {
                subscribe(Aspect.all(List.of(type)))
                        .addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
                            @Override
                            public void inserted(IntBag ids) {
                                heard[0] += ids.size();
                            }

                            @Override
                            public void removed(IntBag ids) {
                                heard[0] += ids.size();
                            }
                        });
            }
            world.edit(world.create()).create(type);
        }
        inSystem(() -> {});
        Workload.expect("Members of other families", surroundings.watched ? surroundings.types : 0, heard[0]);
    }

    private EntitySubscription subscribe(Aspect.Builder aspect) {
        return world.getAspectSubscriptionManager().get(aspect);
    }

    @Override
    void add(int index, float x) {
        int entity = world.create(body);
        positions.get(entity).x = x;
        entities[index] = entity;
    }

    @Override
    void remove(int index) {
        world.delete(entities[index]);
    }

    @Override
    void watchTag() {
        tags = world.getMapper(Tag.class);
        tagged = subscribe(Aspect.all(List.of(Position.class, Tag.class)));
    }

    @Override
    void tag(int index) {
        tags.create(entities[index]);
    }

    @Override
    void untag(int index) {
        tags.remove(entities[index]);
    }

    @Override
    int tagged() {
        return tagged.getEntities().size();
    }

    @Override
    void inSystem(Runnable body) {
        task.body = body;
        tick(task, movement);
        // Artemis puts off the last step of settling, the list of members, until a system asks for it.
        movement.getEntityIds();
    }

    @Override
    void move() {
        tick(movement, task);
    }

    private void tick(BaseSystem running, BaseSystem resting) {
        running.setEnabled(true);
        resting.setEnabled(false);
        world.setDelta(DELTA);
        world.process();
    }

    @Override
    void positions(PositionVisitor visitor) {
        IntBag members = movement.getEntityIds();
        for (int i = 0; i < members.size(); i++) {
            Position position = positions.get(members.get(i));
            visitor.visit(position.x, position.y);
        }
    }

    @Override
    Runnable otherSystems() {
        others.forEach(system -> system.setEnabled(true));
        return () -> inSystem(() -> {});
    }

    private static final class Task extends BaseSystem {
        Runnable body;

        @Override
        protected void processSystem() {
            body.run();
        }
    }

    private abstract static class BodySystem extends IteratingSystem {
        BodySystem() {
            super(Aspect.all(List.of(Position.class, Velocity.class)));
        }
    }

    private final class Movement extends BodySystem {
        @Override
        protected void process(int entity) {
            Position position = positions.get(entity);
            Velocity velocity = velocities.get(entity);
            position.x += velocity.x * DELTA;
            position.y += velocity.y * DELTA;
        }
    }

    private final class DriftX extends BodySystem {
        @Override
        protected void process(int entity) {
            positions.get(entity).x++;
        }
    }

    private final class DriftY extends BodySystem {
        @Override
        protected void process(int entity) {
            positions.get(entity).y++;
        }
    }

    private final class Speeding extends BodySystem {
        @Override
        protected void process(int entity) {
            velocities.get(entity).x++;
        }
    }
}
