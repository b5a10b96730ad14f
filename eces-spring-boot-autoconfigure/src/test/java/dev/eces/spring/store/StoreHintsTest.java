package dev.eces.spring.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.ExecutableHint;
import org.springframework.aot.hint.FieldHint;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeHint;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;

class StoreHintsTest {
    private final RuntimeHints hints = new RuntimeHints();

    enum Colour {
        RED
    }

    record Line(List<Colour[]> colours) {}

    record Inherited() {}

    record Cached() {}

    sealed interface Shape {}

    record Circle() implements Shape {}

    interface Payment {}

    record Card() implements Payment {}

    static class Code {
        @JsonCreator
        static Code parse(String text) {
            return new Code();
        }

        @JsonValue
        String text() {
            return "";
        }
    }

    static class Base<T> extends Component {
        T inherited;
    }

    static class Order extends Base<Inherited> {
        Map<String, List<? extends Line>> lines;
        Shape shape;
        Code code;
        Entity buyer;
        transient Cached cached;

        @JsonSubTypes(@JsonSubTypes.Type(Card.class))
        Payment payment;
    }

    @BeforeEach
    void register() {
        new StoreHints(hints).register(List.of(Order.class), getClass().getClassLoader());
    }

    private TypeHint of(Class<?> type) {
        return hints.reflection().getTypeHint(type);
    }

    @Test
    void coverAllThatAStoredClassHoldsAndNoMore() {
        assertThat(List.of(Order.class, Line.class, Inherited.class, Circle.class, Card.class, Code.class))
                .allSatisfy(type -> assertThat(of(type).constructors()).isNotEmpty());
        assertThat(of(Base.class).fields().map(FieldHint::getName)).contains("inherited");
        assertThat(of(Colour.class).fields().map(FieldHint::getName)).contains("RED");
        assertThat(of(Colour[].class)).isNotNull();
        assertThat(of(Code.class).methods().map(ExecutableHint::getName)).containsExactlyInAnyOrder("parse", "text");
        assertThat(List.of(Cached.class, Entity.class, Map.class)).allMatch(type -> of(type) == null);
    }

    @Test
    void coverTheSchemaOfBothDatabases() {
        for (String database : List.of("sqlite", "postgresql")) {
            String script = "dev/eces/store/schema/" + database + "/V1__eces_store.sql";
            assertThat(getClass().getResource("/" + script)).isNotNull();
            assertThat(RuntimeHintsPredicates.resource().forResource(script)).accepts(hints);
        }
    }
}
