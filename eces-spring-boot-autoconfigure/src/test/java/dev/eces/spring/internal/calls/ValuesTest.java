package dev.eces.spring.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.spring.worlds.WorldUnavailableException;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static final int LIMIT = 4 * 1024 * 1024;

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    sealed interface Payment {}

    record Cash(BigDecimal amount) implements Payment {}

    record Card(String holder, char kind) implements Payment {}

    record Order(UUID id, Instant at, DayOfWeek day, Double weight, List<Payment> payments, Map<String, Long> counts) {}

    static class Note {
        String text = "";
    }

    static class Longer extends Note {}

    record Doubling(int value) {
        Doubling {
            value *= 2;
        }
    }

    static final class Lossy {
        @JsonValue
        final String text;

        @JsonCreator
        Lossy(String text) {
            this.text = text + "!";
        }
    }

    static class Echo {
        public String text(String value) {
            return value;
        }

        public long number(long value) {
            return value;
        }

        public Boolean truth(Boolean value) {
            return value;
        }

        public double fraction(double value) {
            return value;
        }

        public byte[] bytes(byte[] value) {
            return value;
        }

        public Order order(Order value) {
            return value;
        }

        public void take(String text, byte[] bytes, List<Integer> numbers) {}

        public void odd(Note note, Doubling doubling, Lossy lossy) {}

        public byte[] make(int length) {
            return new byte[length];
        }

        public Note subclass() {
            return new Longer();
        }

        public Doubling doubling() {
            return new Doubling(1);
        }

        public Lossy lossy() {
            return new Lossy("");
        }
    }

    private final OneWorld world = new OneWorld(new Echo());
    private final Echo echo = world.in(Echo.class);
    private final Random random = new Random(7355);

    @Test
    void randomValuesComeBackEqual() {
        for (int i = 0; i < 300; i++) {
            String text = orNull(this::text);
            long number = random.nextLong() >> random.nextInt(64);
            Boolean truth = orNull(random::nextBoolean);
            double fraction = Double.longBitsToDouble(random.nextLong());
            byte[] bytes = new byte[random.nextInt(9)];
            random.nextBytes(bytes);
            Order order = orNull(this::order);

            assertThat(echo.text(text)).isEqualTo(text);
            assertThat(echo.number(number)).isEqualTo(number);
            assertThat(echo.truth(truth)).isEqualTo(truth);
            assertThat((Object) echo.fraction(fraction)).isEqualTo(fraction);
            assertThat(echo.bytes(bytes)).isEqualTo(bytes);
            assertThat(echo.order(order)).isEqualTo(order);
        }
    }

    @Test
    void fourMegabytesCrossBothWaysWhateverTheirJsonNeeds() {
        String quotes = "\"".repeat(LIMIT);
        String euros = "€".repeat(LIMIT / 3);

        assertThat(echo.text(quotes).equals(quotes)).isTrue();
        assertThat(echo.text(euros).equals(euros)).isTrue();
        assertThat(Arrays.equals(echo.bytes(new byte[LIMIT]), new byte[LIMIT])).isTrue();
    }

    @Test
    void argumentsOverTheLimitTogetherAreNotSent() {
        assertNotSent(() -> echo.bytes(new byte[LIMIT + 1]), "Echo.bytes", "4 MB", "several calls");
        assertNotSent(() -> echo.text("€".repeat(LIMIT / 3 + 1)), "4 MB");
        assertNotSent(() -> echo.take("x".repeat(LIMIT / 2), new byte[LIMIT / 2 + 1], null), "with bytes", "4 MB");
    }

    @Test
    void encodingStopsAtTheLimit() {
        AtomicInteger read = new AtomicInteger();
        List<Integer> endless = new AbstractList<>() {
            @Override
            public Integer get(int index) {
                read.incrementAndGet();
                return 1_000_000;
            }

            @Override
            public int size() {
                return Integer.MAX_VALUE;
            }
        };

        assertNotSent(() -> echo.take("", null, endless), "4 MB");
        assertThat(read.get()).isLessThanOrEqualTo(LIMIT / 8 + 1);
    }

    @Test
    @SuppressWarnings("unchecked")
    void argumentThatWouldNotComeBackIsNotSent() {
        List<Integer> polluted = (List<Integer>) (List<?>) List.of("text");
        List<Integer> changed = new ArrayList<>(List.of(1));
        List<Integer> stale = changed.subList(0, 1);
        changed.add(2);

        assertNotSent(() -> echo.odd(new Longer(), null, null), "argument note", "Longer");
        assertNotSent(() -> echo.odd(null, new Doubling(1), null), "argument doubling", "constructor");
        assertNotSent(() -> echo.odd(null, null, new Lossy("")), "argument lossy", "other values");
        assertNotSent(() -> echo.take("", null, polluted), "argument numbers", "unchecked cast");
        assertNotSent(() -> echo.take("", null, stale), "argument numbers", "ConcurrentModificationException");
    }

    @Test
    void resultThatCannotCrossMayHaveRun() {
        assertRanWithoutAnswer(() -> echo.make(LIMIT + 1), "Echo.make", "4 MB", "in parts");
        assertRanWithoutAnswer(echo::subclass, "Echo.subclass", "Longer");
        assertRanWithoutAnswer(echo::doubling, "Echo.doubling", "constructor");
        assertRanWithoutAnswer(echo::lossy, "Echo.lossy", "other values");
    }

    @Test
    void resultOfAnotherVersionMayHaveRun() {
        Echo other = world.calls.proxy("room", Echo.class, call -> new Reply.Returned("null"));

        assertRanWithoutAnswer(() -> other.number(1), "Echo.number", "long");
    }

    private void assertNotSent(ThrowingCallable call, String... parts) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(parts);
        assertThat(world.sent).isEmpty();
    }

    private static void assertRanWithoutAnswer(ThrowingCallable call, String... parts) {
        assertThatExceptionOfType(WorldUnavailableException.class)
                .isThrownBy(call)
                .withMessageContainingAll(parts)
                .matches(WorldUnavailableException::mayHaveRun);
    }

    private <T> T orNull(Supplier<T> value) {
        return random.nextInt(8) == 0 ? null : value.get();
    }

    private String text() {
        List<String> pieces =
                List.of("a", "null", "\"", "\\", "\\ud800", "\n", "\0", "é", "€", "😀", "\ud800", "\udc00");
        return random.ints(random.nextInt(5), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    }

    private Order order() {
        List<Payment> payments = new ArrayList<>();
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            payments.add(orNull(() -> new Cash(BigDecimal.valueOf(random.nextLong(), random.nextInt(20) - 5))));
            payments.add(new Card(orNull(this::text), (char) random.nextInt()));
            counts.put(text(), orNull(random::nextLong));
        }
        Collections.shuffle(payments, random);
        return new Order(
                orNull(() -> new UUID(random.nextLong(), random.nextLong())),
                Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000_000)),
                DayOfWeek.of(1 + random.nextInt(7)),
                orNull(() -> random.nextInt(3) / (double) random.nextInt(4)),
                payments,
                counts);
    }
}
