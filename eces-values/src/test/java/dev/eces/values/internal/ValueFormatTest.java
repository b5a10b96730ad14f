package dev.eces.values.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What only portable values have. The rules that they share with components are tested through the store. */
class ValueFormatTest {
    record Counts(Map<Integer, Integer> counts) {}

    private static ValueFormat formatOf(Class<?> type) {
        return ValueFormat.ofPortable(type, Object.class, Site.of("test"));
    }

    private static void assertSize(Object value, int size) {
        ValueFormat format = formatOf(value.getClass());
        Allowance enough = new Allowance(size);
        Allowance tooLittle = new Allowance(size - 1);

        assertThat(format.decode(format.encode(value, enough))).isEqualTo(value);
        assertThat(enough.isExceeded()).isFalse();
        assertThatThrownBy(() -> format.encode(value, tooLittle)).isInstanceOf(Misfit.class);
        assertThat(tooLittle.isExceeded()).isTrue();
    }

    @Test
    void textCountsAsItsUtf8BytesWhateverIsEscaped() {
        assertSize("a\"\n\u0001", 4);
        assertSize("é€😀", 9);
    }

    @Test
    void bytesCountAsTheirLength() {
        assertSize(new byte[100], 100);
    }

    @Test
    void allElseCountsAsItsJsonWithoutTheQuotesOfTexts() {
        assertSize(new int[] {1, 22}, "[1,22]".length());
        assertSize(new Counts(Map.of(1, 22)), "{\"counts\":{1:22}}".length());
        assertSize(BigInteger.TEN.pow(500), 501);
    }

    @Test
    void valuesShareAnAllowance() {
        Allowance allowance = new Allowance(5);
        formatOf(String.class).encode("abc", allowance);

        assertThatThrownBy(() -> formatOf(String.class).encode("abc", allowance))
                .isInstanceOf(Misfit.class);
    }

    @Test
    void readingWithoutTheParserRefusesWhatTheParserWould() {
        for (String json : List.of("\"", "\"a\"b\"", "a", "\"a\\\"", "")) {
            assertThatThrownBy(() -> formatOf(String.class).decode(json)).isInstanceOf(Misfit.class);
        }
        for (String json : List.of("128", "null", "1.5", "\"1\"", "")) {
            assertThatThrownBy(() -> formatOf(byte.class).decode(json)).isInstanceOf(Misfit.class);
        }
        assertThatThrownBy(() -> formatOf(boolean.class).decode("TRUE")).isInstanceOf(Misfit.class);
    }
}
