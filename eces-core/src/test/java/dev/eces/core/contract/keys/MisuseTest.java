package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.contract.keys.Fleet.Aliases;
import dev.eces.core.contract.keys.Fleet.Depot;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.exceptions.ControllerException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisuseTest extends KeysFixture {
    static class NotFinal extends Component {
        @Key
        String name;
    }

    static class Static extends Component {
        @Indexed
        static final String NAME = "";
    }

    static class WithArray extends Component {
        @Key
        final byte[] bytes = {};
    }

    static class LinkedText extends Component {
        @Linked
        final List<String> names = List.of();
    }

    static class Opaque extends Component {
        @Indexed
        final Object value;

        Opaque(Object value) {
            this.value = value;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NotFinal, name, Make it final",
        "Static, NAME, final instance field",
        "WithArray, bytes, List.copyOf",
        "LinkedText, names, use @Indexed"
    })
    void unusableFieldIsRefusedAtEachFirstUse(String name, String field, String wayOut) throws Exception {
        Class<? extends Component> type =
                Class.forName(MisuseTest.class.getName() + "$" + name).asSubclass(Component.class);
        Component component = type.getDeclaredConstructor().newInstance();
        Entity entity = world.createEntity();
        Entity newcomer = outsider(type.getDeclaredConstructor().newInstance());

        for (Runnable use : List.<Runnable>of(
                () -> world.getMapper(type),
                () -> entity.add(component),
                () -> engine.addEntity(newcomer),
                () -> inSystem(() -> engine.addEntity(newcomer)))) {
            assertThatThrownBy(use::run)
                    .isInstanceOf(ControllerException.class)
                    .hasMessageContainingAll(name + "." + field, wayOut);
        }

        assertThat(entity.getComponents()).isEmpty();
        assertThat(everything()).containsExactly(entity);
    }

    @Test
    void collectionThatCanChangeIsRefusedAtTheAttach() {
        Entity entity = entityWith(new Aliases(List.of("old")));
        List<String> changing = new ArrayList<>(List.of("a"));
        Recorder recorder = new Recorder(world);

        for (List<String> names : List.of(
                changing,
                Collections.unmodifiableList(changing),
                Arrays.asList("a", null),
                changing.stream().toList())) {
            for (Runnable use : List.<Runnable>of(
                    () -> world.getMapper(Aliases.class).replaceComponent(entity, new Aliases(names)),
                    () -> entity.add(new Aliases(names)),
                    () -> inSystem(() -> entity.add(new Aliases(names))),
                    () -> engine.addEntity(outsider(new Aliases(names))))) {
                assertRefused(use::run).hasMessageContainingAll("Aliases.names", "copyOf", "replaceComponent");
            }
        }

        assertThat(recorder.take()).isEmpty();
    }

    @Test
    void unknownFieldIsRefusedWithThoseThatThereAre() {
        assertThatThrownBy(() -> vehicles.index("load", int.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("'load'", "It has plate", "@Indexed");
        assertThatThrownBy(() -> as.index("value", int.class)).hasMessageContaining("It has none");
    }

    @Test
    void wrongValueTypeIsRefusedWithTheRightOne() {
        assertThatThrownBy(() -> world.getMapper(Depot.class).index("zone", Integer.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Pass Long.class");
        assertThatThrownBy(() -> world.getMapper(Aliases.class).index("names", List.class))
                .hasMessageContaining("Pass String.class");
    }

    @Test
    void updateJobMayNotLookUp() {
        A a = attached(new A());
        for (Runnable read : List.<Runnable>of(
                () -> byPlate.get("A"),
                () -> byPlate.all("A"),
                () -> byPlate.count("A"),
                () -> world.count(VEHICLES))) {
            assertRefused(() -> as.updateComponent(a, read));
        }
    }

    @Test
    void valueWhoseHashCodeThrowsChangesNothing() {
        Object hostile = new Object() {
            @Override
            public int hashCode() {
                throw boom;
            }

            @Override
            public boolean equals(Object other) {
                return this == other;
            }
        };

        assertThatThrownBy(() -> entityWith(new Vehicle("A"), new Opaque(hostile)))
                .isSameAs(boom);

        assertThat(byPlate.get("A")).isNull();
    }

    @Test
    void valueThatWasChangedStillLeavesTheIndexWithItsEntity() {
        List<String> value = new ArrayList<>(List.of("a"));
        Entity entity = entityWith(new Opaque(value));
        Opaque other = attached(new Opaque("other"));
        Index<Object, Opaque> index = world.getMapper(Opaque.class).index("value", Object.class);

        value.add("b");
        world.removeEntity(entity);
        value.remove("b");

        assertThat(index.get(value)).isNull();
        assertThat(index.get("other")).isSameAs(other);
    }
}
