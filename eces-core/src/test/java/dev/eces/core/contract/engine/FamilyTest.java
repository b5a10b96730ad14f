package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.engine.Engine;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class FamilyTest extends EngineFixture {

    @Test
    void familyNeedsAllOneAndNoneOfItsThreeSets() {
        Family family =
                Family.all(A.class).one(B.class, Circle.class).exclude(C.class).get();
        ImmutableArray<Entity> early = engine.getEntitiesFor(family);
        List<Entity> members = List.of(entityWith(new A(), new B()), entityWith(new A(), new Circle(), new D()));
        List<Entity> others = List.of(
                entityWith(new A()),
                entityWith(new B()),
                entityWith(new A(), new Square()),
                entityWith(new A(), new B(), new C()));

        assertThat(members).allMatch(family::matches);
        assertThat(others).noneMatch(family::matches);
        assertThat(early).containsExactlyInAnyOrderElementsOf(members);
        assertThat(world.find(family)).isEqualTo(members);
    }

    @Test
    void familyThatAsksForNothingHoldsEntitiesWithoutComponents() {
        Entity empty = world.createEntity();
        Entity withA = entityWith(new A());
        assertThat(engine.getEntitiesFor(Family.all().get())).containsExactlyInAnyOrder(empty, withA);
        assertThat(engine.getEntitiesFor(Family.exclude(A.class).get())).containsExactly(empty);
        assertThat(engine.getEntitiesFor(Family.one(A.class, B.class).get())).containsExactly(withA);
    }

    @Test
    void familiesAreEqualWhenTheirThreeSetsAre() {
        assertThat(Family.all(A.class, B.class).exclude(C.class).get())
                .isEqualTo(Family.exclude(C.class)
                        .all(B.class)
                        .all(A.class, A.class)
                        .get())
                .hasSameHashCodeAs(Family.exclude(C.class).all(B.class, A.class).get())
                .isNotEqualTo(Family.one(A.class, B.class).exclude(C.class).get())
                .isNotEqualTo(Family.all(A.class, B.class).get());
    }

    @Test
    void builderMayBeShared() {
        Family.Builder base = Family.all(A.class);
        assertThat(base.exclude(B.class).get()).isNotEqualTo(WITH_A);
        assertThat(base.get()).isEqualTo(WITH_A);
    }

    @Test
    void viewsFollowCommitsAndDirectChanges() {
        ImmutableArray<Entity> all = engine.getEntities();
        ImmutableArray<Entity> circles =
                engine.getEntitiesFor(Family.all(Circle.class).get());
        Entity entity = entityWith(new Circle());
        assertThat(circles).containsExactly(entity);

        entity.add(new Square());
        assertThat(circles).isEmpty();
        assertThat(all).containsExactly(entity);

        entity.add(new Circle());
        assertThat(circles).containsExactly(entity);
        world.removeEntity(entity);
        assertThat(circles).isEmpty();
        assertThat(all).isEmpty();
    }

    @Test
    void arrayOffersIndexedAccessSearchAndNestedLoops() {
        List<Entity> entities = List.of(entityWith(new A()), entityWith(new A()), entityWith(new A()));
        Entity outsider = world.createEntity();
        ImmutableArray<Entity> array = engine.getEntitiesFor(WITH_A);
        int pairs = 0;
        for (Entity outer : array) {
            for (Entity inner : array) {
                pairs += outer == inner ? 0 : 1;
            }
        }

        assertThat(pairs).isEqualTo(6);
        assertThat(array.size()).isEqualTo(3);
        assertThat(array.first()).isSameAs(array.get(0));
        assertThat(array.indexOf(array.get(2), true)).isEqualTo(2);
        assertThat(array.indexOf(outsider, false)).isEqualTo(-1);
        assertThat(array.contains(entities.get(1), true)).isTrue();
        assertThat(array.contains(outsider, true)).isFalse();
        assertThat(array.stream()).containsExactlyInAnyOrderElementsOf(entities);
        assertThat(array.toArray()).containsExactlyInAnyOrderElementsOf(entities);
        assertThatThrownBy(() -> array.get(3)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void arraySearchesByIdentityOrByEquality() {
        class Same extends Component {
            @Override
            public boolean equals(Object other) {
                return other instanceof Same;
            }

            @Override
            public int hashCode() {
                return 0;
            }
        }
        ImmutableArray<Component> array = entityWith(new Same()).getComponents();
        assertThat(array.contains(new Same(), false)).isTrue();
        assertThat(array.contains(new Same(), true)).isFalse();
    }

    @Test
    void arrayCannotBeChangedFromOutside() {
        Entity entity = entityWith(new A());
        ImmutableArray<Entity> array = engine.getEntities();
        Object[] copy = array.toArray();
        copy[0] = null;
        Iterator<Entity> iterator = array.iterator();

        assertThat(iterator.next()).isSameAs(entity);
        assertThatThrownBy(iterator::remove).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(iterator::next).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void removeAllEntitiesTakesAFamilyOrEverything() {
        entityWith(new A());
        entityWith(new A(), new B());
        Entity other = entityWith(new B());

        engine.removeAllEntities(WITH_A);
        assertThat(engine.getEntities()).containsExactly(other);
        engine.removeAllEntities();
        assertThat(engine.getEntities()).isEmpty();
    }

    @Test
    void engineSeesWhatItsControllerAlreadyHoldsAndIsItsOnlyOne() {
        Controller controller = worlds.create();
        Entity entity = controller.createEntity().add(new A());
        Engine late = new Engine(controller);

        assertThat(late.getController()).isSameAs(controller);
        assertThat(late.getEntitiesFor(WITH_A)).containsExactly(entity);
        assertThatThrownBy(() -> new Engine(controller)).hasMessageContaining("engine");
    }

    @Test
    void findInASystemSeesWhatTheViewsHaveYetToLearn() {
        Entity staying = entityWith(new A());
        Entity leaving = entityWith(new A());
        Entity coming = entityWith(new B());
        assertThat(world.find(WITH_A)).containsExactly(staying, leaving);
        inSystem(() -> {
            coming.add(new A()).add(new A());
            staying.add(new A());
            leaving.remove(A.class);
            assertThat(world.find(WITH_A)).containsExactly(staying, coming);
            engine.removeAllEntities(WITH_A);
        });
        assertThat(engine.getEntities()).containsExactly(leaving);
    }
}
