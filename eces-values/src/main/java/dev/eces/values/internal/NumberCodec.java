package dev.eces.values.internal;

import dev.eces.core.Entity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.io.NumberInput;
import tools.jackson.core.io.NumberOutput;

/** A number, or an entity's id. A field may change from one kind of number to another while no digit is lost. */
abstract class NumberCodec extends ScalarCodec {
    /** Beyond this, the JDK's parsers and conversions take quadratic time. */
    private static final int MANY_DIGITS = 1000;

    private NumberCodec(Class<?> type) {
        super(type);
    }

    static Stream<ScalarCodec> all() {
        Stream<ScalarCodec> whole = Stream.of(
                        byte.class,
                        Byte.class,
                        short.class,
                        Short.class,
                        int.class,
                        Integer.class,
                        long.class,
                        Long.class)
                .map(Whole::new);
        Stream<ScalarCodec> floating =
                Stream.of(float.class, Float.class, double.class, Double.class).map(Floating::new);
        Stream<ScalarCodec> others = Stream.of(new Big(BigDecimal.class), new Big(BigInteger.class), new EntityId());
        return Stream.concat(Stream.concat(whole, floating), others);
    }

    @Override
    void write(Object value, JsonText out) {
        out.raw(text(value, out));
    }

    @Override
    boolean accepts(JsonSource in) {
        return in.token().isNumeric();
    }

    private static BigDecimal decimal(String text) {
        return text.length() > MANY_DIGITS ? NumberInput.parseBigDecimal(text, true) : new BigDecimal(text);
    }

    private static long whole(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            return decimal(text).longValueExact();
        }
    }

    private static final class Whole extends NumberCodec {
        private final Class<?> box;

        Whole(Class<?> type) {
            super(type);
            box = Reflection.boxed(type);
        }

        @Override
        String text(Object value, JsonText out) {
            return box.cast(value).toString();
        }

        @Override
        void write(Object value, JsonText out) {
            out.number(((Number) box.cast(value)).longValue());
        }

        @Override
        Object parse(String text, JsonSource in) {
            return narrowed(whole(text));
        }

        @Override
        @Nullable
        Object readDirectly(String json) {
            try {
                return narrowed(Long.parseLong(json));
            } catch (NumberFormatException e) {
                return null;
            }
        }

        private Object narrowed(long value) {
            if (box == Long.class) {
                return value;
            } else if (box == Integer.class && value == (int) value) {
                return (int) value;
            } else if (box == Short.class && value == (short) value) {
                return (short) value;
            } else if (box == Byte.class && value == (byte) value) {
                return (byte) value;
            }
            throw doesNotFit();
        }
    }

    private static final class Floating extends NumberCodec {
        private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

        private final boolean single;

        Floating(Class<?> type) {
            super(type);
            single = Reflection.boxed(type) == Float.class;
        }

        @Override
        String text(Object value, JsonText out) {
            return shortest(value);
        }

        @Override
        void write(Object value, JsonText out) {
            if (Double.isFinite(((Number) value).doubleValue())) {
                out.raw(shortest(value));
            } else {
                out.string(shortest(value));
            }
        }

        @Override
        boolean accepts(JsonSource in) {
            return super.accepts(in) || (in.token() == JsonToken.VALUE_STRING && NOT_FINITE.contains(in.text()));
        }

        @Override
        Object parse(String text, JsonSource in) {
            Number value;
            if (single) {
                value = Float.valueOf(text);
            } else {
                value = Double.valueOf(text);
            }
            String shortest = shortest(value);
            if (shortest.equals(text)) {
                return value;
            }
            BigDecimal stored = decimal(text);
            if (stored.compareTo(new BigDecimal(shortest)) != 0
                    && stored.compareTo(new BigDecimal(value.doubleValue())) != 0) {
                throw doesNotFit();
            }
            return value;
        }

        /** Unlike the JDK's own, this text is the same on every version of Java. */
        private String shortest(Object value) {
            return single ? NumberOutput.toString((Float) value, true) : NumberOutput.toString((Double) value, true);
        }
    }

    private static final class Big extends NumberCodec {
        Big(Class<?> type) {
            super(type);
        }

        @Override
        String text(Object value, JsonText out) {
            if (value.getClass() != type) {
                throw unexpectedSubclass(value, type);
            }
            if (value instanceof BigDecimal number && number.precision() - 1L - number.scale() >= Integer.MAX_VALUE) {
                throw new Misfit("holds a number whose exponent is too large to be read again", "Use a smaller one.");
            }
            // Printing a huge number takes long, and each digit stands for less than four bits.
            BigInteger digits = value instanceof BigDecimal decimal ? decimal.unscaledValue() : (BigInteger) value;
            out.expect(digits.bitLength() / 4);
            return value.toString();
        }

        @Override
        Object parse(String text, JsonSource in) {
            BigDecimal value = decimal(text);
            if (type == BigDecimal.class) {
                return value;
            }
            if (Math.abs((long) value.scale()) > MANY_DIGITS) {
                throw doesNotFit();
            }
            return value.toBigIntegerExact();
        }
    }

    private static final class EntityId extends NumberCodec {
        EntityId() {
            super(Entity.class);
        }

        @Override
        String text(Object value, JsonText out) {
            return Long.toString(out.idOf((Entity) value));
        }

        @Override
        Object parse(String text, JsonSource in) {
            long id = whole(text);
            if (id < 0) {
                throw doesNotFit();
            }
            return in.entity(id);
        }
    }
}
