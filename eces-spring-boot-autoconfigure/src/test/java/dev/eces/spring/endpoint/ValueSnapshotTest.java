package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.spring.Fixtures.Position;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ValueSnapshotTest {
    static class Box extends Component {
        static final int CONSTANT = 1;
        Object value;

        Box(Object value) {
            this.value = value;
        }
    }

    static class Link {
        Link next;

        @Override
        public String toString() {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void onlyTheApplicationsInstanceFieldsAreListed() {
        class Labelled extends Box {
            @SuppressWarnings("UnusedVariable") // Read by reflection.
            String label = "a";

            Labelled() {
                super(1);
            }
        }
        assertThat(ValueSnapshot.fieldsOf(new Labelled(), Disclosure.ALL)).isEqualTo(Map.of("value", 1, "label", "a"));
    }

    @Test
    void everydayValuesStayReadable() {
        assertThat(shown(Arrays.asList(
                        1.5, true, 'c', null, DayOfWeek.MONDAY, Duration.ofSeconds(2), new BigDecimal("0.10"))))
                .isEqualTo(Arrays.asList(1.5, true, "c", ValueSnapshot.NULL, "MONDAY", "PT2S", "0.10"));
        assertThat(shown(Map.of("k", new int[] {1, 2}))).isEqualTo(List.of(Map.of("key", "k", "value", List.of(1, 2))));
    }

    @Test
    void numbersThatJsonWouldSpoilBecomeText() {
        assertThat(shown(List.of(Double.NaN, Long.MIN_VALUE))).isEqualTo(List.of("NaN", "-9223372036854775808"));
        assertThat(shown(BigInteger.ONE.shiftLeft(50_000_000))).isEqualTo("(BigInteger of more than 4096 bits)");
    }

    @Test
    void entitiesAndAttachedComponentsAreShownAsIds() {
        try (Controller controller = new Controller()) {
            Position position = new Position(3);
            Entity entity = spawn(controller, position);
            assertThat(shown(List.of(entity, position, new Position(4))))
                    .isEqualTo(List.of(
                            Map.of("entityId", 0L), Map.of("entityId", 0L, "component", "Position"), Map.of("x", 4)));
        }
    }

    @Test
    void cycleIsNamedAndToStringIsNeverCalled() {
        Link link = new Link();
        link.next = link;
        List<Object> itself = new ArrayList<>();
        itself.add(itself);
        assertThat(shown(Optional.of(new AtomicReference<>(link)))).isEqualTo(Map.of("next", "(cycle to Link)"));
        assertThat(shown(itself)).isEqualTo(List.of("(cycle to ArrayList)"));
    }

    @Test
    void longChainIsCutInDepth() {
        Link head = null;
        for (int i = 0; i < 100_000; i++) {
            Link link = new Link();
            link.next = head;
            head = link;
        }
        assertThat(shown(head)).hasToString("{next={next={next={next=(Link …)}}}}");
    }

    @Test
    void hugeValuesAreCutInLength() {
        assertThat(shown(Collections.nCopies(Integer.MAX_VALUE, 1)))
                .asInstanceOf(LIST)
                .hasSize(26)
                .endsWith("… (2147483647 items)");
        assertThat(shown(new byte[1_000_000])).asInstanceOf(LIST).hasSize(26);
        assertThat(shown("x" + "😀".repeat(100_000)))
                .asInstanceOf(STRING)
                .hasSizeLessThan(300)
                .endsWith("😀… (200001 characters)");
        Object wide = 1;
        for (int depth = 0; depth < 4; depth++) {
            wide = Collections.nCopies(1000, wide);
        }
        assertThat(shown(wide).toString()).hasSizeLessThan(2000);
    }

    @Test
    void collectionThatThrowsIsReportedInItsPlace() {
        List<Object> broken = new AbstractList<>() {
            @Override
            public Object get(int index) {
                throw new IllegalStateException("secret");
            }

            @Override
            public int size() {
                return 1;
            }
        };
        assertThat(shown(List.of(broken, 2))).hasToString("[(ValueSnapshotTest$1 threw IllegalStateException), 2]");
    }

    private static Object shown(Object value) {
        return ValueSnapshot.fieldsOf(new Box(value), Disclosure.ALL).get("value");
    }
}
