package dev.eces.store.internal.values;

import static dev.eces.store.internal.values.Values.ENTITIES;
import static dev.eces.store.internal.values.Values.copy;
import static dev.eces.store.internal.values.Values.decode;
import static dev.eces.store.internal.values.Values.encode;
import static dev.eces.store.internal.values.Values.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.store.Stored;
import dev.eces.store.internal.text.Origin;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class RoundTripTest {
    @Test
    void randomValuesOfEveryAllowedTypeComeBackEqual() {
        StoredTypes types = Values.types(Everything.class);
        StoredType type = types.forClass(Everything.class);
        for (long seed = 0; seed < 500; seed++) {
            Everything original = RandomValues.everything(seed);
            type.verify(original);
            String text = type.encode(original, ENTITIES::indexOf);

            assertThat(text).as("seed %d", seed).doesNotContain("\0");
            String transported = new String(text.getBytes(UTF_8), UTF_8);
            Component back =
                    types.decode(new Origin("main", 1, "Everything"), transported, id -> ENTITIES.get((int) id));

            assertThat(RandomValues.shape(back)).as("seed %d", seed).isEqualTo(RandomValues.shape(original));
            assertThat(type.encode(back, ENTITIES::indexOf)).as("seed %d", seed).isEqualTo(text);
        }
    }

    static class Base extends Component {
        private long inherited = 1;

        long inherited() {
            return inherited;
        }
    }

    @Stored
    static class Sample extends Base {
        static int shared = 2;
        transient int cache = 3;
        String text = "é\"\n\0" + (char) 0xd800;
        double[] numbers = {-0.0, Double.parseDouble("2e23"), Double.NaN};
        BigDecimal price = new BigDecimal("1.50");
        byte[] bytes = {1, 2, 3};
        ZonedDateTime when = ZonedDateTime.parse("2025-10-26T02:30+01:00[Europe/Paris]");
        Duration length = Duration.ofMinutes(90);
        Year year = Year.of(800);
        Map<Everything.Colour, Everything.Code> codes = Map.of(Everything.Colour.GREEN, new Everything.Code("g"));
        List<Everything.Shape> shapes = List.of(new Everything.Circle(1), Everything.Blank.NONE);
        Entity link = ENTITIES.get(0);
        Boolean unset;
    }

    @Test
    void formatOneNeverChanges() {
        String text = json("{'inherited':1,'text':'é\\'\\n\\u0000\\ud800','numbers':[-0.0,2.0E23,'NaN'],'price':1.50,"
                + "'bytes':'AQID','when':'2025-10-26T02:30+01:00[Europe/Paris]','length':'PT1H30M','year':'0800',"
                + "'codes':{'GREEN':'g'},'shapes':[{'@type':'Circle','radius':1.0},{'@type':'Blank','@value':'NONE'}],"
                + "'link':42,'unset':null}");

        assertThat(Values.typeOf(Sample.class).encode(new Sample(), entity -> 42))
                .isEqualTo(text);
    }

    @Test
    void privateFieldOfASuperclassComesBack() {
        assertThat(decode(Sample.class, json("{'inherited':9}")).inherited()).isEqualTo(9);
    }

    @Test
    void textOfFiftyMegabytesComesBack() {
        Sample sample = new Sample();
        sample.text = "0123456789".repeat(5_000_000);

        assertThat(decode(Sample.class, encode(sample)).text.equals(sample.text))
                .isTrue();
    }

    @Stored
    static class Holder extends Component {
        final List<String> names;
        final List<Entity> indexedLinks;
        final Set<String> indexedTags;
        final Set<String> sorted = new TreeSet<>();

        Holder(List<String> names, List<Entity> indexedLinks, Set<String> indexedTags) {
            this.names = List.copyOf(names);
            this.indexedLinks = indexedLinks;
            this.indexedTags = indexedTags;
        }
    }

    @Test
    void collectionComesBackChangeableUnlessItIsIndexed() {
        Holder back = copy(new Holder(List.of("a"), ENTITIES, Set.of("x", "y", "z")));

        back.names.add("b");

        assertThat(back.names).containsExactly("a", "b");
        assertThat(back.indexedLinks).isEqualTo(ENTITIES).isSameAs(List.copyOf(back.indexedLinks));
        assertThat(back.indexedTags).containsOnly("x", "y", "z").isSameAs(Set.copyOf(back.indexedTags));
    }

    @Test
    void setThatTheClassMakesSortedStaysSorted() {
        Holder holder = new Holder(List.of(), List.of(), Set.of());
        holder.sorted.addAll(List.of("c", "b"));

        Holder back = copy(holder);
        back.sorted.add("a");

        assertThat(back.sorted).containsExactly("a", "b", "c");
    }

    @Stored
    static class Converting extends Component {
        final long cents;
        final List<Integer> steps;

        Converting(long euros, List<Integer> steps) {
            this.cents = euros * 100;
            Collections.reverse(steps);
            this.steps = steps;
        }
    }

    @Test
    void constructorThatConvertsItsArgumentsDoesNoHarm() {
        Converting back = copy(new Converting(3, new ArrayList<>(List.of(1, 2))));

        assertThat(back.cents).isEqualTo(300);
        assertThat(back.steps).containsExactly(2, 1);
    }

    @Stored
    static class Range extends Component {
        final int low;
        final int high;
        final transient int width;

        Range(int high, int low) {
            this.low = low;
            this.high = high;
            this.width = high - low;
        }
    }

    @Test
    void parametersAreMatchedToFieldsByName() {
        assertThat(copy(new Range(10, 3)).width).isEqualTo(7);
    }

    @Stored
    static class TwoWays extends Component {
        final int value;
        final transient boolean rebuilt;

        TwoWays(int value) {
            this.value = value;
            this.rebuilt = false;
        }

        private TwoWays() {
            this.value = 0;
            this.rebuilt = true;
        }
    }

    @Test
    void constructorWithoutArgumentsIsPreferred() {
        TwoWays back = copy(new TwoWays(4));

        assertThat(back.rebuilt).isTrue();
        assertThat(back.value).isEqualTo(4);
    }

    @Stored
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonIgnoreProperties("hidden")
    static class ForTheWeb extends Component {
        @JsonIgnore
        String secret = "s";

        @JsonProperty("other")
        @JsonFormat(shape = JsonFormat.Shape.STRING)
        int count = 1;

        int hidden = 2;
        String none;
    }

    @Test
    void annotationsForAWebApiHaveNoEffect() {
        assertThat(encode(new ForTheWeb())).isEqualTo(json("{'secret':'s','count':1,'hidden':2,'none':null}"));
        assertThat(decode(ForTheWeb.class, json("{'hidden':5}")).hidden).isEqualTo(5);
    }
}
