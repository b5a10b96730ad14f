package dev.eces.core.contract.core;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.Heard;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.WorldFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComponentTest extends WorldFixture {

    @ComponentBelongsTo
    static class Ring extends Circle {}

    static class ThinRing extends Ring {}

    static class SubA extends A {}

    /** Breaks whatever relies on a method that users may override. */
    static class Hostile extends Component {
        @Override
        public boolean equals(Object other) {
            throw new AssertionError("equals");
        }

        @Override
        public int hashCode() {
            throw new AssertionError("hashCode");
        }

        @Override
        public long getId() {
            throw new AssertionError("getId");
        }

        @Override
        public Entity getEntity() {
            throw new AssertionError("getEntity");
        }

        @Override
        protected void setEntity(Entity entity) {
            throw new AssertionError("setEntity");
        }

        @Override
        public String toString() {
            throw new AssertionError("toString");
        }
    }

    static class View extends Component {
        View(Component viewed) {
            setEntity(viewed.getEntity());
        }
    }

    @Test
    void entityIsNullBeforeTheFirstAttachAndKeptAfterADetach() {
        world.createEntity();
        A a = new A();
        assertThat(a.getEntity()).isNull();

        Entity entity = entityWith(a);
        as.detachComponent(entity);

        assertThat(a.getEntity()).isSameAs(entity);
        assertThat(a.getId()).isEqualTo(1);
        assertThat(a).hasToString("A@1");
    }

    @Test
    void setEntitySetsOnlyTheBackReference() {
        A a = attached(new A());
        View view = new View(a);

        assertThat(view.getEntity()).isSameAs(a.getEntity());
        assertThat(world.getMapper(View.class).isIn(a)).isFalse();
        assertThat(as.isIn(view)).isTrue();

        bs.attachComponent(view, new B());
        assertThat(bs.isIn(a)).isTrue();
        assertThat(entityWith(view)).isSameAs(view.getEntity()).isNotSameAs(a.getEntity());
    }

    @Test
    void cloneIsShallowUnattachedAndUnlocked() {
        class Holder extends A {
            final List<String> items = new ArrayList<>();
        }
        Holder original = attached(new Holder());
        original.value = 3;

        whileAnotherSpaceHolds(() -> as.acquireReadLock(original), () -> {
            Holder copy = (Holder) original.clone();
            assertThat(copy.getEntity()).isNull();
            assertThat(copy.items).isSameAs(original.items);
            increment(attached(copy));
            assertThat(copy.value).isEqualTo(4);
        });
    }

    @Test
    void subclassesOfAnAnnotatedClassShareItsSlot() {
        Circle circle = attached(new Circle());
        Entity entity = circle.getEntity();

        assertThat(world.getMapper(Shape.class).get(entity)).isSameAs(circle);
        assertThat(world.getMapper(Square.class).get(entity)).isNull();
        assertRefused(() -> world.getMapper(Square.class).attachComponent(entity, new Square()))
                .hasMessageContainingAll("Square", "Circle");
    }

    @Test
    void theNearestAnnotatedAncestorIsTheSlot() {
        Circle circle = new Circle();
        ThinRing ring = new ThinRing();
        Entity entity = entityWith(circle);
        world.getMapper(Shape.class).attachComponent(entity, ring);

        assertThat(world.getMapper(Ring.class).get(entity)).isSameAs(ring);
        assertThat(world.getMapper(Shape.class).get(entity)).isSameAs(circle);
    }

    @Test
    void classWithoutAnnotatedAncestorIsItsOwnSlot() {
        SubA sub = attached(new SubA());
        assertThat(as.get(sub.getEntity())).isNull();

        as.attachComponent(sub, new A());
        assertThat(sub.getEntity().getComponents()).hasSize(2);
    }

    @Test
    void mapperOfASubclassDoesNotSeeOrDetachTheBase() {
        Entity entity = entityWith(new Shape());
        Mapper<Circle> circles = world.getMapper(Circle.class);

        assertThat(circles.get(entity)).isNull();
        assertThat(circles.getOptimistic(entity)).isNull();
        assertThat(circles.isIn(entity)).isFalse();
        assertThat(circles.detachComponent(entity)).isNull();
        assertThat(world.getMapper(Shape.class).isIn(entity)).isTrue();
    }

    @Test
    void subclassThatTheMapperCouldNeverReadBackIsRefused() {
        Entity entity = world.createEntity();
        assertRefused(() -> as.attachComponent(entity, new SubA()))
                .hasMessageContainingAll("SubA", "@ComponentBelongsTo");
        assertThat(entity.getComponents()).isEmpty();
    }

    @Test
    void componentMovesToAnotherEntityAfterADetach() {
        A a = attached(new A());
        Entity first = a.getEntity();
        Entity second = world.createEntity();

        as.detachComponent(first);
        as.attachComponent(second, a);

        assertThat(a.getEntity()).isSameAs(second);
        assertThat(as.get(first)).isNull();
        assertThat(as.get(second)).isSameAs(a);
    }

    @Test
    void libraryCallsNoOverridableMethodOfAComponent() {
        Mapper<Hostile> mapper = world.getMapper(Hostile.class);
        Recorder recorder = new Recorder(world);
        Hostile hostile = new Hostile();
        Entity entity = entityWith(hostile);

        world.atomically(() -> mapper.updateComponent(mapper.get(entity), () -> {}));
        as.attachComponent(hostile, new A());
        assertThat(as.isIn(hostile)).isTrue();
        assertRefused(() -> mapper.attachComponent(world.createEntity(), hostile));
        assertRefused(() -> mapper.attachComponent(entity, new Hostile()));
        mapper.detachComponent(hostile);
        entity.add(hostile);
        world.removeEntity(entity);

        assertThat(recorder.take().stream()
                        .filter(heard -> heard.component() == hostile)
                        .map(Heard::status))
                .containsExactly(New, Updated, Destroyed, New, Destroyed);
    }

    @Test
    void equalComponentsAreStillTwo() {
        class Same extends Component {
            @Override
            public boolean equals(Object other) {
                return other instanceof Same;
            }

            @Override
            public int hashCode() {
                return 1;
            }
        }
        Mapper<Same> mapper = world.getMapper(Same.class);
        List<Entity> entities =
                Stream.generate(() -> entityWith(new Same())).limit(40).toList();

        inSpace(() -> entities.forEach(mapper::detachComponent));

        assertThat(entities).noneMatch(mapper::isIn);
    }

    @Test
    void thereIsNoLimitOnComponentTypes() throws Exception {
        Entity entity = world.createEntity();
        List<Component> components = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            Class<?> type = new ThrowAwayLoader(Guest.class).loadClass(Guest.Part.class.getName());
            components.add(entity.addAndReturn((Component) type.getConstructor().newInstance()));
        }

        assertThat(components).allMatch(part -> world.getMapper(part.getClass()).get(entity) == part);
        assertThat(world.find(Family.all(components.get(299).getClass()).get())).containsExactly(entity);
    }
}
