package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.spring.internal.TypeNames;
import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Copies a component's fields into text, numbers, lists and maps of bounded size. It runs under read locks, so it reads
 * fields and never calls an application's getter or {@code toString}, which could be slow, endless or throw.
 *
 * <p>Every value passes {@link #copy}, which sanitizes it under each of the keys that lead to it. What is in a container
 * keeps the container's keys.
 */
final class ValueSnapshot {
    /**
     * Written as JSON's null: by Jackson as an empty reference, and by Gson as an object of an anonymous class. The
     * actuator's Jackson would drop a field whose value is a real null.
     */
    static final Object NULL = new AtomicReference<Object>() {
        private static final long serialVersionUID = 1L;
    };

    private static final int MAX_DEPTH = 4;
    private static final int MAX_ITEMS = 25;
    private static final int MAX_TEXT = 256;
    private static final int MAX_VALUES_OF_A_FIELD = 250;
    private static final int MAX_NUMBER_BITS = 4096;
    // A JavaScript client would round anything larger.
    private static final long MAX_EXACT_NUMBER = 1L << 53;
    private static final List<Class<?>> PRINTABLE = List.of(
            Number.class,
            Character.class,
            AtomicBoolean.class,
            TemporalAccessor.class,
            TemporalAmount.class,
            ZoneId.class,
            Date.class,
            UUID.class,
            URI.class,
            URL.class,
            Path.class,
            File.class,
            InetAddress.class,
            SocketAddress.class,
            Locale.class,
            Currency.class,
            Charset.class,
            Pattern.class,
            Class.class,
            OptionalInt.class,
            OptionalLong.class,
            OptionalDouble.class);

    private final Set<Object> path = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Disclosure disclosure;
    private int budget = MAX_VALUES_OF_A_FIELD;

    private ValueSnapshot(Disclosure disclosure) {
        this.disclosure = disclosure;
    }

    static Map<String, Object> fieldsOf(Component component, Disclosure disclosure) {
        Map<String, Object> values = new LinkedHashMap<>();
        readableFields(component.getClass())
                .forEach((name, field) ->
                        values.put(name, new ValueSnapshot(disclosure).copyField(component, field, List.of())));
        return values;
    }

    static String cut(CharSequence text, int length) {
        if (text.length() <= length) {
            return text.toString();
        }
        int end = Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length;
        return text.subSequence(0, end) + "… (" + text.length() + " characters)";
    }

    private Object copyField(Object owner, Field field, List<String> keysOfOwner) {
        List<String> keys = new ArrayList<>(Disclosure.keysOf(owner.getClass(), field));
        keysOfOwner.forEach(key -> keys.add(key + "." + field.getName()));
        return copy(ReflectionUtils.getField(field, owner), keys);
    }

    private Object copy(@Nullable Object original, List<String> keys) {
        budget--;
        Object value = disclosure.sanitize(keys, original);
        if (value == null) {
            return NULL;
        }
        try {
            Object leaf = leaf(value);
            return leaf != null ? leaf : descend(value, keys);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError failure) {
            // Collections run their own code, and one that changes without the lock may fail at any step.
            return "(" + nameOf(value) + " threw " + nameOf(failure) + ")";
        }
    }

    private static @Nullable Object leaf(Object value) {
        if (value instanceof Entity entity) {
            return Map.of("entityId", entity.getId());
        }
        if (value instanceof Component component) {
            return reference(component);
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (!isFromJdk(value.getClass())) {
            return null;
        }
        if (value instanceof CharSequence text) {
            return cut(text, MAX_TEXT);
        }
        if (isPlainJson(value)) {
            return value;
        }
        if (isHugeNumber(value)) {
            return "(" + nameOf(value) + " of more than " + MAX_NUMBER_BITS + " bits)";
        }
        return PRINTABLE.stream().anyMatch(type -> type.isInstance(value)) ? cut(value.toString(), MAX_TEXT) : null;
    }

    /** Returns null for a component that is on no entity, which is then shown like any other object. */
    private static @Nullable Object reference(Component component) {
        Entity entity = component.getEntity();
        if (entity == null) {
            return null;
        }
        Map<String, Object> reference = new LinkedHashMap<>();
        reference.put("entityId", entity.getId());
        reference.put("component", nameOf(component));
        return reference;
    }

    private Object descend(Object value, List<String> keys) {
        if (path.contains(value)) {
            return "(cycle to " + nameOf(value) + ")";
        }
        if (path.size() >= MAX_DEPTH || budget <= 0) {
            return "(" + nameOf(value) + " …)";
        }
        path.add(value);
        try {
            return contents(value, keys);
        } finally {
            path.remove(value);
        }
    }

    private Object contents(Object value, List<String> keys) {
        if (value instanceof Optional<?> optional) {
            return copy(optional.orElse(null), keys);
        }
        if (value instanceof AtomicReference<?> reference) {
            return copy(reference.get(), keys);
        }
        if (value instanceof Collection<?> collection) {
            return items(collection.iterator(), collection.size(), keys);
        }
        if (value instanceof Map<?, ?> map) {
            return items(map.entrySet().iterator(), map.size(), keys);
        }
        if (value.getClass().isArray()) {
            int length = Array.getLength(value);
            return items(
                    IntStream.range(0, length)
                            .mapToObj(i -> Array.get(value, i))
                            .iterator(),
                    length,
                    keys);
        }
        Map<String, Object> parts = new LinkedHashMap<>();
        if (value instanceof Map.Entry<?, ?> entry) {
            parts.put("key", copy(entry.getKey(), keys));
            parts.put("value", copy(entry.getValue(), keysOfValue(entry.getKey(), keys)));
        } else {
            readableFields(value.getClass()).forEach((name, field) -> parts.put(name, copyField(value, field, keys)));
        }
        return parts.isEmpty() ? "(" + nameOf(value) + ")" : parts;
    }

    // A map's key names its value as a field's name does, so that "password" is caught in a map of settings too.
    private static List<String> keysOfValue(@Nullable Object mapKey, List<String> keysOfMap) {
        Object name = mapKey == null ? null : leaf(mapKey);
        if (name == null || name instanceof Map) {
            return keysOfMap;
        }
        return Stream.concat(keysOfMap.stream(), keysOfMap.stream().map(key -> key + "." + name))
                .toList();
    }

    private List<Object> items(Iterator<?> iterator, int size, List<String> keys) {
        List<Object> items = new ArrayList<>();
        while (iterator.hasNext()) {
            if (items.size() == MAX_ITEMS || budget <= 0) {
                items.add("… (" + size + " items)");
                break;
            }
            items.add(copy(iterator.next(), keys));
        }
        return items;
    }

    /** Returns the application's fields: those of the library's and the JDK's base classes are no data of its own. */
    static Map<String, Field> readableFields(Class<?> type) {
        if (isFromJdk(type) || (type.getPackageName() + ".").startsWith(Component.class.getPackageName() + ".")) {
            return new LinkedHashMap<>();
        }
        Map<String, Field> fields = readableFields(type.getSuperclass());
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible()) {
                String name = field.getName();
                fields.put(fields.containsKey(name) ? TypeNames.simpleName(type) + "." + name : name, field);
            }
        }
        return fields;
    }

    private static boolean isPlainJson(Object value) {
        if (value instanceof Long number) {
            return -MAX_EXACT_NUMBER <= number && number <= MAX_EXACT_NUMBER;
        }
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue());
        }
        return value instanceof Boolean || value instanceof Integer || value instanceof Short || value instanceof Byte;
    }

    private static boolean isHugeNumber(Object value) {
        Object digits = value instanceof BigDecimal decimal ? decimal.unscaledValue() : value;
        return digits instanceof BigInteger integer && integer.bitLength() > MAX_NUMBER_BITS;
    }

    private static boolean isFromJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    private static String nameOf(Object value) {
        return TypeNames.simpleName(value.getClass());
    }
}
