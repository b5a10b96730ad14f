package dev.eces.core.contract.engine;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.Query1;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class EntityTest extends EngineFixture {

    @Test
    void entityInNoWorldHoldsComponentsSilently() {
        Recorder recorder = new Recorder(world);
        Entity entity = engine.createEntity();
        A a = entity.addAndReturn(new A());

        assertThat(entity.add(new B())).isSameAs(entity);
        assertThat(entity.getId()).isEqualTo(-1);
        assertThat(entity.isAlive()).isFalse();
        assertThat(a.getEntity()).isSameAs(entity);
        assertThat(entity.getComponent(A.class)).isSameAs(a);
        assertThat(entity.remove(A.class)).isSameAs(a);
        assertThat(entity.remove(A.class)).isNull();
        assertThat(engine.getEntities()).isEmpty();
        assertThat(recorder.take()).isEmpty();
    }

    @Test
    void addingAnEntityRaisesNewAndARemovedOneKeepsItsIdAndComponents() {
        world.createEntity();
        Recorder recorder = new Recorder(world);
        A a = new A();
        Entity entity = new Entity().add(a);

        engine.addEntity(entity);
        engine.removeEntity(entity);
        engine.removeEntity(entity);
        engine.removeEntity(new Entity());
        assertThat(entity.getId()).isEqualTo(1);
        engine.addEntity(entity);

        assertThat(world.getEntity(1)).isSameAs(entity);
        assertThat(engine.getEntitiesFor(WITH_A)).containsExactly(entity);
        assertThat(recorder.take()).containsExactly(created(a), destroyed(a), created(a));
    }

    @Test
    void addingAnEntityThatIsInAWorldIsRefused() {
        Entity entity = world.createEntity();
        Entity foreign = worlds.create().createEntity();
        Entity pending = new Entity();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.addEntity(entity))
                .withMessageContaining("already");
        assertThatIllegalArgumentException().isThrownBy(() -> engine.addEntity(foreign));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inSystem(() -> {
                    engine.addEntity(pending);
                    engine.addEntity(pending);
                }));
        engine.removeEntity(foreign);

        assertThat(engine.getEntities()).containsExactlyInAnyOrder(entity, pending);
        assertThat(foreign.isAlive()).isTrue();
    }

    @Test
    void entityFromAnotherWorldNeverDisplacesOneWithItsId() {
        Entity resident = entityWith(new A());
        Controller other = worlds.create();
        Entity migrant = other.createEntity().add(new A());
        other.removeEntity(migrant);

        Throwable refused = catchThrowable(() -> engine.addEntity(migrant));

        assertThat(world.getEntity(0)).isSameAs(resident);
        assertThat(world.getEntity(migrant.getId()) == migrant || refused instanceof IllegalArgumentException)
                .isTrue();
    }

    @Test
    void addReplacesWhatHoldsTheSlotAndLeavesFamiliesAlone() {
        Circle old = attached(new Circle());
        Entity entity = old.getEntity();
        Query1<Shape> shapes = engine.query(Shape.class);
        engine.addEntityListener(Family.all(Shape.class).get(), Watcher.logging("", log));
        Recorder recorder = new Recorder(world);
        Square successor = new Square();

        entity.add(successor).add(successor);

        assertThat(recorder.take()).containsExactly(destroyed(old), created(successor));
        assertThat(shapes.first(0)).isSameAs(successor);
        assertThat(entity.getComponent(Circle.class)).isNull();
        assertThat(entity.remove(Circle.class)).isNull();
        assertThat(log).isEmpty();
    }

    @Test
    void componentAttachedElsewhereIsRefused() {
        A a = attached(new A());
        A own = attached(new A());
        A offWorld = new Entity().addAndReturn(new A());

        assertThatIllegalArgumentException().isThrownBy(() -> own.getEntity().add(a));
        assertThatIllegalArgumentException().isThrownBy(() -> own.getEntity().add(offWorld));
        assertThatIllegalArgumentException().isThrownBy(() -> new Entity().add(a));
        assertThat(as.get(own.getEntity())).isSameAs(own);
    }

    @Test
    void removeAllTakesEveryComponentOff() {
        A a = new A();
        B b = new B();
        Entity entity = entityWith(a, b);
        Recorder recorder = new Recorder(world);

        entity.removeAll();

        assertThat(entity.getComponents()).isEmpty();
        assertThat(entity.isAlive()).isTrue();
        assertThat(recorder.take()).containsExactlyInAnyOrder(destroyed(a), destroyed(b));
    }

    @Test
    void directChangeInASpaceIsImmediateAndItsEventComesAtTheCloseEvenIfThatFails() {
        Entity entity = entityWith(new B());
        Recorder recorder = new Recorder(world);
        engine.addEntityListener(WITH_A, Watcher.logging("", log));
        A a = new A();

        assertRefused(() -> inSpace(() -> {
            entity.add(a);
            assertThat(as.get(entity)).isSameAs(a);
            assertThat(recorder.take()).isEmpty();
            assertThat(log).isEmpty();
            bs.attachComponent(entity, new B());
        }));

        assertThat(recorder.take()).containsExactly(created(a));
        assertThat(log).containsExactly("+0");
    }

    @Test
    void directChangeInAnAtomicallyBodyIsRefusedOnlyInAWorld() {
        Entity entity = entityWith(new A());
        world.atomically(() -> {
            assertRefused(() -> entity.add(new B()));
            assertRefused(() -> entity.remove(A.class));
            assertRefused(entity::removeAll);
            assertThat(new Entity().add(new B()).getComponents()).hasSize(1);
        });
        assertThat(entity.getComponents()).singleElement().isInstanceOf(A.class);
    }

    @Test
    void directChangeDoesNotWaitForReadLocks() {
        use(settings().lockTimeout(SHORT));
        Entity entity = entityWith(new A(), new B());
        A successor = new A();
        Runnable reads = () -> {
            as.get(entity);
            bs.get(entity);
        };
        whileAnotherSpaceHolds(reads, () -> entity.add(successor).remove(B.class));
        assertThat(entity.getComponents()).containsExactly(successor);
    }

    @Test
    void directChangeWaitsForAnotherThreadsSystemOrCommit() {
        A a = attached(new A());
        for (Consumer<Runnable> other :
                List.<Consumer<Runnable>>of(this::inSystem, job -> as.updateComponent(a, job))) {
            List<Task<Object>> removal = new ArrayList<>();
            a.getEntity().add(a);
            whileAnotherThreadIsIn(other, () -> {
                removal.add(elsewhere(() -> a.getEntity().remove(A.class)).blocked());
                assertThat(a.getEntity().getComponent(A.class)).isSameAs(a);
            });
            removal.get(0).join();
            assertThat(as.isIn(a)).isFalse();
        }
    }

    @Test
    void queuedDetachLeavesAComponentThatReplacedItsTarget() {
        A old = attached(new A());
        A successor = new A();
        Recorder recorder = new Recorder(world);
        inSpace(() -> {
            assertThat(as.detachComponent(old)).isSameAs(old);
            old.getEntity().add(successor);
        });
        assertThat(recorder.take()).containsExactly(destroyed(old), created(successor));
    }

    @Test
    void entityIsScheduledWhileItsRemovalWaitsAndRemovingWhileItIsAnnounced() {
        Entity entity = entityWith(new A());
        engine.addEntityListener(WITH_A, Watcher.onRemoved(e -> log.add("removing " + e.isRemoving())));
        entity.remove(A.class);
        entity.add(new A());

        inSystem(() -> {
            assertThat(entity.isScheduledForRemoval()).isFalse();
            engine.removeEntity(entity);
            assertThat(entity.isScheduledForRemoval()).isTrue();
            assertThat(entity.isRemoving()).isFalse();
        });
        assertThat(entity.isScheduledForRemoval() || entity.isRemoving()).isFalse();
        engine.addEntity(entity);
        world.removeEntity(entity);

        assertThat(log).containsExactly("removing false", "removing true", "removing true");
        assertThat(entity.isRemoving()).isFalse();
    }

    @Test
    void componentMapperServesEveryWorldWithoutALock() {
        ComponentMapper<Circle> circles = ComponentMapper.getFor(Circle.class);
        Circle circle = attached(new Circle());
        Entity foreign = worlds.create().createEntity().add(new Circle());
        Entity square = new Entity().add(new Square());

        whileAnotherThreadIsIn(engine::exclusively, () -> {
            assertThat(circles.get(circle.getEntity())).isSameAs(circle);
            assertThat(circles.has(foreign)).isTrue();
            assertThat(circles.has(square)).isFalse();
            assertThat(circles.get(square)).isNull();
            assertThat(ComponentMapper.getFor(Shape.class).has(square)).isTrue();
        });
    }

    @Test
    void componentOfARemovedEntityIsFreedByADirectRemove() {
        A a = attached(new A());
        Entity removed = a.getEntity();
        world.removeEntity(removed);
        Recorder recorder = new Recorder(world);

        Entity heir = entityWith(removed.remove(A.class));

        assertThat(a.getEntity()).isSameAs(heir);
        assertThat(recorder.take()).containsExactly(created(a));
    }

    @Test
    void refusedAttachGivesAWayOutThatWorks() {
        A kept = attached(new A());
        Entity other = world.createEntity();
        world.removeEntity(kept.getEntity());
        assertRefused(() -> as.attachComponent(other, kept)).hasMessageContaining("entity.remove(A.class)");
        kept.getEntity().remove(A.class);
        as.attachComponent(other, kept);

        inSystem(() -> {
            Entity waiting = new Entity();
            engine.addEntity(waiting);
            assertRefused(() -> as.attachComponent(waiting, new A())).hasMessageContaining("Use entity.add");
        });
    }

    @Test
    void entityWhoseTagCameAndWentKeepsItsComponentsOutOfTheWorldAndBackIn() {
        C tag = new C();
        Entity entity = entityWith(new A(), new B(), new C());
        entity.remove(C.class);
        entity.add(tag);
        engine.removeEntity(entity);

        Entity successor = entityWith(new A(), new B(), new C());
        successor.remove(C.class);
        assertThat(successor.getComponent(C.class)).isNull();
        assertThat(entity.getComponent(C.class)).isSameAs(tag);

        engine.addEntity(entity);
        assertThat(world.find(Family.all(C.class).get())).containsExactly(entity);
    }
}
