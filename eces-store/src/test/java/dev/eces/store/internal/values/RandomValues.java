package dev.eces.store.internal.values;

import dev.eces.core.Entity;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills an {@link Everything} from a seed, with a liking for the edges of each type. */
public final class RandomValues {
    private static final List<String> ZONES =
            ZoneId.getAvailableZoneIds().stream().sorted().toList();

    private final Random random;
    private final Map<Class<?>, Supplier<Object>> scalars = new HashMap<>();

    private RandomValues(long seed, List<Entity> entities) {
        random = new Random(seed);
        primitive(boolean.class, Boolean.class, random::nextBoolean);
        primitive(byte.class, Byte.class, () -> (byte) random.nextInt());
        primitive(short.class, Short.class, () -> (short) random.nextInt());
        primitive(char.class, Character.class, this::character);
        primitive(int.class, Integer.class, this::anInt);
        primitive(long.class, Long.class, this::aLong);
        primitive(float.class, Float.class, this::aFloat);
        primitive(double.class, Double.class, this::aDouble);
        scalars.put(String.class, this::text);
        scalars.put(UUID.class, () -> new UUID(aLong(), aLong()));
        scalars.put(BigInteger.class, this::integer);
        scalars.put(BigDecimal.class, () -> new BigDecimal(integer(), oneOf(0, 2, -3, 40, random.nextInt() / 2)));
        scalars.put(Entity.class, () -> entities.get(random.nextInt(entities.size())));
        scalars.put(
                Instant.class, () -> oneOf(Instant.MIN, Instant.MAX, dateTime().toInstant(offset())));
        scalars.put(LocalDate.class, this::date);
        scalars.put(LocalTime.class, this::time);
        scalars.put(LocalDateTime.class, this::dateTime);
        scalars.put(OffsetTime.class, () -> time().atOffset(offset()));
        scalars.put(OffsetDateTime.class, () -> dateTime().atOffset(offset()));
        scalars.put(ZonedDateTime.class, this::zonedDateTime);
        scalars.put(Duration.class, () -> Duration.ofSeconds(aLong(), oneOf(0, 1, 999_999_999)));
        scalars.put(Period.class, () -> Period.of(anInt(), anInt(), anInt()));
        scalars.put(Year.class, () -> Year.from(date()));
        scalars.put(YearMonth.class, () -> YearMonth.from(date()));
        scalars.put(MonthDay.class, () -> MonthDay.from(date()));
        scalars.put(ZoneId.class, this::zone);
        scalars.put(ZoneOffset.class, this::offset);
        scalars.put(Everything.Code.class, () -> new Everything.Code(text()));
    }

    public static Everything everything(long seed) {
        return everything(seed, Values.ENTITIES);
    }

    public static Everything everything(long seed, List<Entity> entities) {
        return (Everything) new RandomValues(seed, entities).of(Everything.class, Map.of());
    }

    /** Turns a value into nested lists that are equal only if every field, class and order is. */
    public static Object shape(Object value) {
        if (value instanceof Map<?, ?> map) {
            return Stream.of(map.keySet(), map.values())
                    .map(RandomValues::shape)
                    .toList();
        } else if (value instanceof Collection<?> values) {
            return values.stream().map(RandomValues::shape).toList();
        } else if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> shape(Array.get(value, i)))
                    .toList();
        } else if (value == null || value instanceof Enum || value.getClass().getNestHost() != Everything.class) {
            return value;
        }
        List<Object> parts = new ArrayList<>(List.of(value.getClass()));
        for (Field field : fields(value.getClass())) {
            try {
                field.setAccessible(true);
                parts.add(field.getName());
                parts.add(shape(field.get(value)));
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return parts;
    }

    private Object orNull(Type type, Map<Type, Supplier<Object>> variables) {
        return !raw(type).isPrimitive() && random.nextInt(8) == 0 ? null : of(type, variables);
    }

    private Object of(Type type, Map<Type, Supplier<Object>> variables) {
        Class<?> raw = raw(type);
        Type[] arguments = type instanceof ParameterizedType generic ? generic.getActualTypeArguments() : new Type[0];
        if (variables.containsKey(type)) {
            return variables.get(type).get();
        } else if (scalars.containsKey(raw)) {
            return scalars.get(raw).get();
        } else if (raw.isEnum()) {
            return oneOf(raw.getEnumConstants());
        } else if (raw.isSealed()) {
            return of(oneOf(raw.getPermittedSubclasses()), variables);
        } else if (raw.isArray()) {
            Type element = type instanceof GenericArrayType generic
                    ? generic.getGenericComponentType()
                    : raw.getComponentType();
            Object array = Array.newInstance(raw.getComponentType(), random.nextInt(5));
            for (int i = 0; i < Array.getLength(array); i++) {
                Array.set(array, i, orNull(element, variables));
            }
            return array;
        } else if (Collection.class.isAssignableFrom(raw)) {
            Collection<Object> values = emptyCollection(raw);
            boolean takesNull = !(values instanceof SortedSet || values instanceof EnumSet);
            for (int i = random.nextInt(5); i > 0; i--) {
                values.add(takesNull ? orNull(arguments[0], variables) : of(arguments[0], variables));
            }
            return values;
        } else if (Map.class.isAssignableFrom(raw)) {
            Map<Object, Object> map = emptyMap(raw);
            for (int i = random.nextInt(5); i > 0; i--) {
                map.put(of(arguments[0], variables), orNull(arguments[1], variables));
            }
            return map;
        }
        Map<Type, Supplier<Object>> inner = new HashMap<>();
        for (int i = 0; i < arguments.length; i++) {
            Type argument = arguments[i];
            inner.put(raw.getTypeParameters()[i], () -> of(argument, variables));
        }
        return object(raw, inner);
    }

    private Object object(Class<?> type, Map<Type, Supplier<Object>> variables) {
        try {
            if (type.isRecord()) {
                return type.getDeclaredConstructors()[0].newInstance(Stream.of(type.getRecordComponents())
                        .map(part -> orNull(part.getGenericType(), variables))
                        .toArray());
            }
            Object made = type.getDeclaredConstructor().newInstance();
            for (Field field : fields(type)) {
                field.set(made, orNull(field.getGenericType(), variables));
            }
            return made;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<Field> fields(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
    }

    private static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        } else if (type instanceof GenericArrayType array) {
            return raw(array.getGenericComponentType()).arrayType();
        }
        return type instanceof Class<?> plain ? plain : Object.class;
    }

    @SuppressWarnings({"unchecked", "JdkObsolete"})
    private static Collection<Object> emptyCollection(Class<?> type) {
        return (Collection<Object>) Stream.of(
                        new ArrayList<>(),
                        new LinkedList<>(),
                        new LinkedHashSet<>(),
                        new TreeSet<>(),
                        EnumSet.noneOf(DayOfWeek.class))
                .filter(type::isInstance)
                .findFirst()
                .orElseThrow();
    }

    @SuppressWarnings("unchecked")
    private static Map<Object, Object> emptyMap(Class<?> type) {
        Map<?, ?> map = type == EnumMap.class
                ? new EnumMap<>(Everything.Colour.class)
                : SortedMap.class.isAssignableFrom(type) ? new TreeMap<>() : new LinkedHashMap<>();
        return (Map<Object, Object>) map;
    }

    private void primitive(Class<?> type, Class<?> box, Supplier<Object> values) {
        scalars.put(type, values);
        scalars.put(box, values);
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private char character() {
        return oneOf(
                '\0',
                '"',
                '\'',
                '\\',
                '\n',
                ',',
                '{',
                (char) 0xd83d,
                (char) 0xde00,
                (char) 0xffff,
                (char) random.nextInt(128),
                (char) random.nextInt());
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(12); i > 0; i--) {
            text.append(character());
        }
        return random.nextInt(6) == 0 ? oneOf("null", "NULL", "NaN", "@type", "\\u0000", "\\ud800") : text.toString();
    }

    private int anInt() {
        return oneOf(0, -1, Integer.MIN_VALUE, Integer.MAX_VALUE, random.nextInt());
    }

    private long aLong() {
        return oneOf(0L, -1L, -60L, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong(), (long) random.nextInt());
    }

    private float aFloat() {
        return random.nextBoolean()
                ? Float.intBitsToFloat(random.nextInt())
                : oneOf(0f, -0f, 0.1f, Float.NaN, Float.MIN_VALUE, Float.MAX_VALUE, Float.NEGATIVE_INFINITY);
    }

    private double aDouble() {
        return random.nextBoolean()
                ? Double.longBitsToDouble(random.nextLong())
                : oneOf(0d, -0d, 0.1, Double.NaN, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY);
    }

    private BigInteger integer() {
        BigInteger size = new BigInteger(oneOf(0, 8, 64, 200, 4000), random);
        return random.nextBoolean() ? size : size.negate();
    }

    private LocalDate date() {
        long days = oneOf(30_000L, 4_000_000L, LocalDate.MAX.toEpochDay());
        return oneOf(
                LocalDate.MIN,
                LocalDate.MAX,
                LocalDate.ofEpochDay(random.nextLong(-days, days)),
                LocalDate.ofEpochDay(random.nextLong(-days, days)));
    }

    private LocalTime time() {
        return oneOf(LocalTime.MIN, LocalTime.MAX, LocalTime.ofNanoOfDay(random.nextLong(LocalTime.MAX.toNanoOfDay())));
    }

    private LocalDateTime dateTime() {
        return date().atTime(time());
    }

    private ZoneOffset offset() {
        return oneOf(
                ZoneOffset.UTC,
                ZoneOffset.MIN,
                ZoneOffset.MAX,
                ZoneOffset.ofTotalSeconds(random.nextInt(-64_800, 64_800)));
    }

    private ZoneId zone() {
        return oneOf(offset(), ZoneId.ofOffset("UTC", offset()), ZoneId.of(ZONES.get(random.nextInt(ZONES.size()))));
    }

    private ZonedDateTime zonedDateTime() {
        ZoneId zone = zone();
        ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochSecond(random.nextInt()));
        return change != null && random.nextBoolean()
                ? change.getInstant().plusSeconds(random.nextInt(-3600, 3600)).atZone(zone)
                : dateTime().atZone(zone);
    }
}
