package dev.eces.core.threading;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.MapperException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Races the changes that skip the lock loop with those that go through it. The fixture checks the world afterwards. */
class MixedShortcutsTest extends WorldFixture {
    private static final int STEPS = 10_000;

    static class Child extends Component {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity parent;

        Child(Entity parent) {
            this.parent = parent;
        }
    }

    @Test
    void eachShapeComesAndGoesOnceAmongRemovalsSystemsAndNewFamilies() {
        Engine engine = new Engine(world);
        Mapper<Shape> shapes = world.getMapper(Shape.class);
        List<Entity> entities = Stream.generate(world::createEntity).limit(4).toList();
        AtomicInteger present = new AtomicInteger();
        new RootSystem(world) {
            @ComponentStateIs(State = New, async = true)
            void came(Shape shape) {
                present.incrementAndGet();
            }

            @ComponentStateIs(State = Destroyed)
            void went(Shape shape) {
                present.decrementAndGet();
            }
        };
        Family circles = Family.all(Circle.class).get();

        Task.onThreads(4, thread -> {
            Random random = new Random(thread);
            for (int step = 0; step < STEPS; step++) {
                Entity entity = entities.get(random.nextInt(entities.size()));
                if (thread == 0 && step % 50 == 0) {
                    removeThroughALinkAndAddAgain(engine, entity);
                } else if (thread == 1 && step % 50 == 0) {
                    engine.exclusively(() -> entity.add(new Square()));
                } else if (thread == 2 && step == STEPS * 3 / 4) {
                    world.count(circles);
                } else {
                    changeShape(shapes, entity, random.nextInt(4));
                }
            }
        });

        awaitIdle();
        assertThat(present)
                .hasValue((int) entities.stream().filter(shapes::isIn).count());
        assertThat(world.find(circles))
                .isEqualTo(entities.stream().filter(circles::matches).toList());
    }

    private void removeThroughALinkAndAddAgain(Engine engine, Entity entity) {
        Entity parent = world.createEntity();
        entity.add(new Child(parent));
        world.removeEntity(parent);
        assertThat(entity.isAlive()).isFalse();
        entity.remove(Child.class);
        engine.addEntity(entity);
    }

    private static void changeShape(Mapper<Shape> shapes, Entity entity, int how) {
        switch (how) {
            case 0 -> entity.add(new Circle());
            case 1 -> entity.remove(Shape.class);
            case 2 -> shapes.detachComponent(entity);
            default -> {
                try {
                    shapes.attachComponent(entity, new Square());
                } catch (MapperException refused) {
                    assertThat(refused.getMessage()).containsAnyOf("already has", "not in this world");
                }
            }
        }
    }

    /** Each transaction writes only one of the two that it reads, so a lost conflict leaves both at one. */
    @Test
    void upgradesAllowNoWriteSkewAmongReplacementsAndJobsThatThrow() {
        Entity entity = entityWith(new A(), new B());

        Task.onThreads(4, thread -> {
            for (int step = 0; step < STEPS; step++) {
                if (thread == 3 && step % 2 == 0) {
                    entity.add(new B());
                } else if (thread == 2 && step % 10 == 0) {
                    assertThatThrownBy(() -> world.atomically(() -> as.updateComponent(as.get(entity), () -> {
                                throw boom;
                            })))
                            .isSameAs(boom);
                } else {
                    toggleUnlessTheOtherIsSet(entity, thread % 2 == 0);
                }
            }
        });
    }

    private void toggleUnlessTheOtherIsSet(Entity entity, boolean first) {
        int sum = world.atomically(() -> {
            A a = as.get(entity);
            B b = bs.get(entity);
            int next = a.value + b.value == 0 ? 1 : 0;
            if (first) {
                as.updateComponent(a, () -> a.value = next);
            } else {
                bs.updateComponent(b, () -> b.value = next);
            }
            return a.value + b.value;
        });
        assertThat(sum).isLessThanOrEqualTo(1);
    }
}
