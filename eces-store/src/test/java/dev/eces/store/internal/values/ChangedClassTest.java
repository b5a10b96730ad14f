package dev.eces.store.internal.values;

import static dev.eces.store.internal.values.Values.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.store.Stored;
import dev.eces.store.internal.text.Origin;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangedClassTest {
    enum State {
        @JsonAlias("FRESH")
        OPEN,
        DONE
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card", names = "credit"))
    static class Payment {
        int cents;
    }

    static class Card extends Payment {
        List<String> holders;
    }

    record Address(@JsonAlias("town") String city, int floor) {}

    @Stored
    @JsonIgnoreProperties(value = "legacy", ignoreUnknown = true)
    static class Order extends Component {
        @JsonAlias("amount")
        int quantity = 1;

        String note = "none";
        float weight;
        double exact;
        BigDecimal price;
        State state;
        UUID reference;
        LocalDate day;
        Set<String> tags;
        Map<Integer, String> lines;
        Payment payment;
        Address address;
        Entity customer;
    }

    @Test
    void newFieldGetsItsInitialValueButAStoredNullStaysNull() {
        assertThat(order("{'quantity':5}").note).isEqualTo("none");
        assertThat(order("{'note':null}").note).isNull();
    }

    @Test
    void aliasRenamesAFieldAConstantAndASubtype() {
        Order order = order("{'amount':5,'state':'FRESH','address':{'town':'Oslo'},'payment':{'@type':'credit'}}");

        assertThat(order.quantity).isEqualTo(5);
        assertThat(order.state).isEqualTo(State.OPEN);
        assertThat(order.address).isEqualTo(new Address("Oslo", 0));
        assertThat(Values.encode(order)).contains(json("'quantity':5"), json("'@type':'card'"));
    }

    @Test
    void fieldThatIsNamedAsIgnoredIsDropped() {
        assertThat(order("{'legacy':{'a':[1,{}]},'quantity':5}").quantity).isEqualTo(5);
    }

    @Test
    void numberMayChangeItsKindWhileNoDigitIsLost() {
        Order order = order("{'quantity':5.0,'weight':0.1,'exact':12,'price':7}");

        assertThat(order.quantity).isEqualTo(5);
        assertThat(order.weight).isEqualTo(0.1f);
        assertThat(order.exact).isEqualTo(12);
        assertThat(order.price).isEqualTo(new BigDecimal(7));
    }

    @Test
    void membersMayComeInAnyOrder() {
        Card card = (Card) order("{ 'payment': {'holders': ['a', 'b'], '@type': 'card', 'cents': 3} }").payment;

        assertThat(card.holders).containsExactly("a", "b");
        assertThat(card.cents).isEqualTo(3);
    }

    @Test
    void valueFromBeforeThereWereSubtypesIsOfTheBaseClass() {
        assertThat(order("{'payment':{'cents':3}}").payment).isExactlyInstanceOf(Payment.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    {'colour':1}                         | field colour is stored, but Order has no such field | @JsonAlias("colour")
                    {'address':{'zip':1}}                | field address.zip is stored       | @JsonIgnoreProperties("zip")
                    {'state':'LOST'}                     | field state has the stored constant LOST | @JsonAlias("LOST")
                    {'payment':{'@type':'java.io.File'}} | stored subtype java.io.File       | @JsonSubTypes
                    {'quantity':3000000000}              | field quantity has a stored value | former type
                    {'quantity':1.5}                     | does not fit int                  | former type
                    {'quantity':1e999999999}             | does not fit int                  | former type
                    {'quantity':'5'}                     | does not fit int                  | former type
                    {'quantity':null}                    | does not fit int                  | former type
                    {'weight':0.123456789012}            | does not fit float                | former type
                    {'weight':1e300}                     | does not fit float                | former type
                    {'exact':9007199254740993}           | does not fit double               | former type
                    {'note':5}                           | does not fit String               | former type
                    {'reference':'1-1-1-1-1'}            | does not fit UUID                 | former type
                    {'day':'2025-02-30'}                 | does not fit LocalDate            | former type
                    {'customer':-1}                      | does not fit Entity               | former type
                    {'lines':{'one':'a'}}                | does not fit Integer              | former type
                    {'tags':'a'}                         | does not fit Set                  | former type
                    {'tags':['a','a']}                   | two elements come back equal      | use a list
                    {'lines':{'1':'a','01':'b'}}         | a key of its map twice            | Remove one
                    {'quantity':1,'amount':2}            | field quantity has a value twice  | Remove one
                    {'quantity':1                        | damaged JSON                      | Correct the stored text
                    {'quantity':1}{}                     | damaged JSON after its end        | Correct the stored text
                    ``                                   | damaged JSON                      | Correct the stored text
                    null                                 | does not fit Order                | correct the stored value
                    """)
    void dataThatWouldBeDroppedOrMisreadNamesTheTypeTheEntityAndTheWayOut(String text, String problem, String wayOut) {
        assertThatThrownBy(() -> order(text))
                .isInstanceOf(UnreadableDataException.class)
                .hasMessageContainingAll(
                        "the Order of entity 7 in world 'main'",
                        problem,
                        wayOut,
                        "DELETE FROM eces_component WHERE world = 'main' AND type = 'Order' AND entity = 7;");
    }

    @Test
    void unknownTypeGetsTheSqlThatRenamesOrDeletesItsRows() {
        assertThatThrownBy(() -> Values.types(Order.class).named(new Origin("o'clock", 3, "Bill")))
                .isInstanceOf(UnreadableDataException.class)
                .hasMessageContainingAll(
                        "the Bill of entity 3",
                        "@Stored(\"Bill\")",
                        "UPDATE eces_component SET type = 'NewName' WHERE world = 'o''clock' AND type = 'Bill';",
                        "DELETE FROM eces_component WHERE world = 'o''clock' AND type = 'Bill';");
    }

    @Test
    void damagedDataOfAPendingCallGetsTheSqlThatDeletesTheCall() {
        assertThatThrownBy(() -> Values.types(Order.class).decode(new Origin("main", 3, "Order", 12L), "{", id -> null))
                .hasMessageContainingAll(
                        "pending listener call 12", "DELETE FROM eces_call WHERE world = 'main' AND id = 12;")
                .hasMessageNotContaining("eces_component");
    }

    @Test
    void messageAboutDamagedTextDoesNotQuoteIt() {
        assertThatThrownBy(() -> order("{'note':confidential}")).hasNoCause().hasMessageNotContaining("confidential");
    }

    @Test
    void randomDamageIsEitherReadOrExplained() {
        StoredTypes types = Values.types(Everything.class);
        Random random = new Random(1);
        int explained = 0;
        for (int seed = 0; seed < 20; seed++) {
            String whole = Values.encode(RandomValues.everything(seed));
            for (int round = 0; round < 100; round++) {
                int at = random.nextInt(whole.length());
                String damaged = whole.substring(0, at)
                        + "{}[]\",:-.eE09x".charAt(random.nextInt(14))
                        + whole.substring(Math.min(whole.length(), at + random.nextInt(6)));
                Throwable thrown = catchThrowable(() -> types.decode(
                        new Origin("main", 1, "Everything"), damaged, id -> Values.ENTITIES.get((int) (id % 5))));
                if (thrown != null) {
                    assertThat(thrown).isInstanceOf(UnreadableDataException.class);
                    explained++;
                }
            }
        }
        assertThat(explained).isGreaterThan(1000);
    }

    private static Order order(String text) {
        return Values.decode(Order.class, json(text));
    }
}
