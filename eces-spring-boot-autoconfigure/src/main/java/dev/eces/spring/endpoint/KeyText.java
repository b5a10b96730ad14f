package dev.eces.spring.endpoint;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Reads a key from a request. Only types of the JDK and enums, so that no code of the application runs on the text. */
final class KeyText {
    private static final Map<Class<?>, Function<String, Object>> READERS = Map.ofEntries(
            Map.entry(String.class, text -> text),
            Map.entry(Character.class, KeyText::character),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(Byte.class, Byte::valueOf),
            Map.entry(Short.class, Short::valueOf),
            Map.entry(Integer.class, Integer::valueOf),
            Map.entry(Long.class, Long::valueOf),
            Map.entry(Float.class, Float::valueOf),
            Map.entry(Double.class, Double::valueOf),
            Map.entry(BigInteger.class, BigInteger::new),
            Map.entry(BigDecimal.class, BigDecimal::new));

    private KeyText() {}

    static boolean canRead(Class<?> type) {
        return type.isEnum() || READERS.containsKey(type);
    }

    /** Returns a value of a type that it {@link #canRead}, or refuses the text. */
    static <K> K read(String text, Class<K> type) {
        try {
            // Spaces may belong to a text, but around anything else they come from pasting.
            String exact = type == String.class || type == Character.class ? text : text.strip();
            return type.cast(
                    READERS.getOrDefault(type, name -> constant(name, type)).apply(exact));
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(
                    400,
                    "The parameter 'value' must fit the key's type, " + type.getSimpleName() + ", but is "
                            + Refusal.quote(text) + ".");
        }
    }

    private static Object character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }

    private static Object constant(String name, Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }
}
