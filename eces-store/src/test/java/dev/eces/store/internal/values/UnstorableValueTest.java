package dev.eces.store.internal.values;

import static dev.eces.store.internal.values.Values.encode;
import static dev.eces.store.internal.values.Values.typeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.store.StoreException;
import dev.eces.store.Stored;
import dev.eces.values.internal.ValueFormat;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class UnstorableValueTest {
    private final Everything value = new Everything();

    @Test
    void setWithAComparatorIsRefused() {
        value.sortedSet = new TreeSet<>(Comparator.reverseOrder());
        assertRefused("field sortedSet", "comparator", "natural order");
    }

    @Test
    void mapWithAComparatorIsRefusedDeepInside() {
        value.plain = new Everything.Plain();
        value.plain.points = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        assertRefused("field plain.points", "comparator");
    }

    @Test
    void subclassWithoutTypeInfoIsRefused() {
        value.plain = new Everything.Plain() {};
        assertRefused("field plain", "would come back as a Plain", "@JsonTypeInfo");
    }

    @Test
    void textPastTheLimitIsRefused() {
        value.text = "x".repeat(ValueFormat.LONGEST_STRING + 1);
        assertRefused("field text", "more than 100000000 characters", "Split it");
    }

    @Test
    void nullKeyIsRefused() {
        value.byText = Collections.singletonMap(null, Set.of());
        assertRefused("field byText", "null key");
    }

    @Test
    @SuppressWarnings("IdentityHashMapUsage")
    void keysThatWouldMergeAreRefused() {
        value.byText = new IdentityHashMap<>();
        value.byText.put("key", Set.of());
        value.byText.put(String.valueOf("key".toCharArray()), Set.of());
        assertRefused("field byText", "two equal");
    }

    @Test
    @SuppressWarnings("unchecked")
    void elementOfAnotherTypeThanDeclaredIsRefused() {
        value.list = (List<List<String>>) (List<?>) List.of(List.of(1));
        assertRefused("field list", "unchecked cast");
    }

    @Test
    void entityNeedsAnIdToBeEncodedButNotToBeVerified() {
        value.link = new Entity();
        typeOf(Everything.class).verify(value);
        assertRefused("field link", "Add that entity to the world first");
    }

    @Stored
    static class Account extends Component {
        long balance;

        Account(long balance) {
            if (balance < 0) {
                throw new IllegalArgumentException("overdrawn");
            }
            this.balance = balance;
        }
    }

    @Test
    void valueThatTheConstructorWouldRejectIsRefused() {
        Account account = new Account(0);
        account.balance = -1;

        assertFoundByVerifying(account, "making a Account throws java.lang.IllegalArgumentException");
    }

    record Doubling(int amount) {
        Doubling {
            amount *= 2;
        }
    }

    @Stored
    static class HoldsDoubling extends Component {
        Doubling doubling = new Doubling(1);
    }

    @Test
    void recordWhoseConstructorAltersItsValueIsRefused() {
        assertFoundByVerifying(new HoldsDoubling(), "field doubling.amount is changed by the constructor");
    }

    static final class Drifting {
        @JsonValue
        final String text;

        Drifting(String text) {
            this.text = text + "!";
        }
    }

    @Stored
    static class HoldsDrifting extends Component {
        Drifting drifting = new Drifting("a");
    }

    @Test
    void creatorThatDoesNotUndoItsJsonValueIsRefused() {
        assertFoundByVerifying(new HoldsDrifting(), "would come back with other values");
    }

    static final class Ticket {
        transient int number;

        @Override
        public boolean equals(Object other) {
            return other instanceof Ticket ticket && ticket.number == number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    @Stored
    static class Tickets extends Component {
        Set<Ticket> tickets;
    }

    @Test
    void setWhoseElementsDifferOnlyInWhatIsNotStoredIsRefused() {
        Ticket second = new Ticket();
        second.number = 2;
        Tickets holder = new Tickets();
        holder.tickets = Set.of(new Ticket(), second);

        assertFoundByVerifying(holder, "field tickets is a set, of which two elements come back equal");
    }

    @Test
    void classThatHandsNoValueToItsOwnCodeNeedsNoVerifying() {
        assertThat(typeOf(RoundTripTest.ForTheWeb.class).needsVerifying()).isFalse();
    }

    private void assertRefused(String... parts) {
        assertThatThrownBy(() -> encode(value))
                .isInstanceOf(StoreException.class)
                .hasMessageStartingWith("Cannot store " + Everything.class.getName())
                .hasMessageContainingAll(parts);
    }

    private static void assertFoundByVerifying(Component component, String problem) {
        StoredType type = typeOf(component.getClass());
        assertThat(type.needsVerifying()).isTrue();
        assertThatThrownBy(() -> type.verify(component))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll(component.getClass().getName(), problem);
    }
}
