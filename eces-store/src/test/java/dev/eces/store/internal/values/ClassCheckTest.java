package dev.eces.store.internal.values;

import static dev.eces.store.internal.values.Values.types;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.LocalComponent;
import dev.eces.store.StoreException;
import dev.eces.store.Stored;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ClassCheckTest {
    static class Holds<T> extends Component {
        T value;
    }

    interface Open {}

    record Tree(List<Tree> children) {}

    record Wrapper(Object inner) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    interface ByClass {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    interface Childless {}

    record OneWay(int a, int b) {
        @JsonValue
        String text() {
            return a + "/" + b;
        }
    }

    static class Names extends ArrayList<String> {}

    @SuppressWarnings("ClassCanBeStatic")
    class Inner {}

    @Stored
    static class Fine extends Component {}

    @Stored
    static class OfComponent extends Holds<List<Fine>> {}

    @Stored
    static class OfObject extends Holds<Wrapper> {}

    @Stored
    static class OfWildcard extends Holds<List<?>> {}

    @Stored
    static class OfVariable<T> extends Holds<T> {}

    @Stored
    static class OfInterface extends Holds<Open> {}

    @Stored
    static class OfTree extends Holds<Tree> {}

    @Stored
    static class OfDate extends Holds<Date> {}

    @Stored
    static class OfOptional extends Holds<Optional<String>> {}

    @Stored
    static class OfDeque extends Holds<Deque<String>> {}

    @Stored
    static class OfOddKeys extends Holds<Map<Instant, String>> {}

    @Stored
    static class OfUnsortable extends Holds<SortedSet<Everything.Point>> {}

    @Stored
    static class OfClassNames extends Holds<ByClass> {}

    @Stored
    static class OfChildless extends Holds<Childless> {}

    @Stored
    static class OfOneWay extends Holds<OneWay> {}

    @Stored
    static class OfNames extends Holds<Names> {}

    @Stored
    static class OfInner extends Holds<Inner> {}

    @Stored
    static class NoComponent {}

    @Stored
    abstract static class Abstract extends Component {}

    @Stored("two\nlines")
    static class BadName extends Component {}

    @Stored("Fine")
    static class Namesake extends Component {}

    static class Unmarked extends Component {}

    static class UnmarkedChild extends Fine {}

    @Stored
    static class Local extends LocalComponent {
        @Override
        public Object init() {
            return "";
        }
    }

    @Stored
    static class SameAlias extends Holds<String> {
        @JsonAlias("value")
        String other;
    }

    @Stored
    static class TwoConstructors extends Holds<String> {
        TwoConstructors(String text) {
            value = text;
        }

        TwoConstructors(int number) {
            value = "#" + number;
        }
    }

    @Stored
    static class Ambiguous extends Holds<String> {
        String other;

        Ambiguous(String either) {
            other = either;
        }
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                arguments(OfComponent.class, "field value holds the type", "Use the Entity"),
                arguments(OfObject.class, "field value.inner holds Object", "make the field transient"),
                arguments(OfWildcard.class, "field value holds Object", "Declare the class"),
                arguments(OfVariable.class, "field value holds Object", "Declare the class"),
                arguments(OfInterface.class, "field value holds the interface", "@JsonTypeInfo"),
                arguments(OfTree.class, "field value.children holds the recursive type", "entities that link"),
                arguments(OfDate.class, "field value holds the type java.util.Date", "java.time"),
                arguments(OfOptional.class, "field value holds the type java.util.Optional", "may be null"),
                arguments(OfDeque.class, "field value holds the type java.util.Deque", "List, Set or Map"),
                arguments(OfOddKeys.class, "field value is a map with keys of java.time.Instant", "list of records"),
                arguments(OfUnsortable.class, "field value is a sorted set", "Comparable"),
                arguments(OfClassNames.class, "use = CLASS", "Use NAME"),
                arguments(OfChildless.class, "no subtype is known", "@JsonSubTypes"),
                arguments(OfOneWay.class, "no clear way back", "@JsonCreator"),
                arguments(OfNames.class, "extends java.util.ArrayList", "extends none of the JDK's"),
                arguments(OfInner.class, "field value needs the surroundings", "static or top-level"),
                arguments(NoComponent.class, "is no component", "Extend Component"),
                arguments(Abstract.class, "is abstract", "concrete subclasses"),
                arguments(Local.class, "is a local component", "ordinary component"),
                arguments(BadName.class, "unusable name", "no control character"),
                arguments(Unmarked.class, "is not marked", "Add @Stored"),
                arguments(SameAlias.class, "field other answers to the name value", "@JsonAlias"),
                arguments(TwoConstructors.class, "has 2 constructors", "without arguments"),
                arguments(Ambiguous.class, "parameter either", "name and type of its field"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void refusalNamesTheClassTheFieldAndTheWayOut(Class<?> type, String problem, String wayOut) {
        assertThatThrownBy(() -> types(type))
                .isInstanceOf(UnstorableClassException.class)
                .hasMessageContainingAll(type.getName(), problem, wayOut);
    }

    @Test
    void twoClassesWithOneNameAreRefused() {
        assertThatThrownBy(() -> types(Fine.class, Namesake.class))
                .hasMessageContainingAll(Fine.class.getName(), Namesake.class.getName(), "@Stored(\"OtherFine\")");
    }

    @Test
    void everyFaultyClassIsReportedAtOnce() {
        assertThatThrownBy(() -> types(OfDate.class, Fine.class, OfTree.class))
                .hasMessageContainingAll("OfDate", "OfTree");
    }

    @Test
    void nameIsTheSimpleOneUnlessGiven() {
        assertThat(types(Fine.class, Fine.class).forClass(Fine.class).name()).isEqualTo("Fine");
        assertThat(Values.typeOf(Namesake.class).name()).isEqualTo("Fine");
    }

    @Test
    void classThatLooksStoredButWouldNotBeIsRefused() {
        StoredTypes types = types(Fine.class);

        assertThat(types.forClass(Unmarked.class)).isNull();
        assertThatThrownBy(() -> types.forClass(Namesake.class))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll("Namesake", "was not told of it");
        assertThatThrownBy(() -> types.forClass(UnmarkedChild.class))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll("UnmarkedChild", "Add @Stored");
    }
}
