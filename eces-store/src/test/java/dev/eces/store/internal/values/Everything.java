package dev.eces.store.internal.values;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.store.Stored;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/** A field of every type that a stored class may hold. */
@Stored
@SuppressWarnings("NonApiType")
public final class Everything extends Component {
    enum Colour {
        RED,
        GREEN {
            @Override
            public String toString() {
                return "not its name";
            }
        }
    }

    record Point(double x, Float y, String label) {}

    record Pair<A, B>(A first, List<B> rest) {}

    static class Plain {
        long count;
        Map<String, Point> points;
    }

    record Code(@JsonValue String text) {
        @JsonCreator
        static Code of(String text) {
            return new Code(text);
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    sealed interface Shape {}

    record Circle(double radius) implements Shape {}

    record Path(List<Point> points, Entity owner) implements Shape {}

    enum Blank implements Shape {
        NONE
    }

    boolean aBoolean;
    byte aByte;
    short aShort;
    char aChar;
    int anInt;
    long aLong;
    float aFloat;
    double aDouble;
    Boolean boxedBoolean;
    Byte boxedByte;
    Short boxedShort;
    Character boxedChar;
    Integer boxedInt;
    Long boxedLong;
    Float boxedFloat;
    Double boxedDouble;
    String text;
    Colour colour;
    UUID uuid;
    BigDecimal decimal;
    BigInteger integer;
    Entity link;

    Instant instant;
    LocalDate date;
    LocalTime time;
    LocalDateTime dateTime;
    OffsetTime offsetTime;
    OffsetDateTime offsetDateTime;
    ZonedDateTime zonedDateTime;
    Duration duration;
    Period period;
    Year year;
    YearMonth yearMonth;
    MonthDay monthDay;
    Month month;
    DayOfWeek day;
    ZoneId zone;
    ZoneOffset offset;

    boolean[] booleans;
    byte[] bytes;
    short[] shorts;
    char[] chars;
    int[] ints;
    long[] longs;
    float[] floats;
    double[][] matrix;
    String[] texts;
    List<UUID>[] lists;

    List<List<String>> list;
    ArrayList<Entity> arrayList;
    LinkedList<byte[]> linkedList;
    Set<Point> set;
    HashSet<BigDecimal> hashSet;
    LinkedHashSet<Double> linkedSet;
    SortedSet<String> sortedSet;
    NavigableSet<Entity> navigableSet;
    TreeSet<Instant> treeSet;
    EnumSet<DayOfWeek> enumSet;

    Map<String, Set<Entity>> byText;
    HashMap<Long, Plain> byLong;
    LinkedHashMap<Double, String> byDouble;
    SortedMap<Integer, Shape> byInt;
    NavigableMap<UUID, Boolean> byUuid;
    TreeMap<BigInteger, int[]> byInteger;
    EnumMap<Colour, Duration> byColour;
    Map<Entity, Code> byEntity;
    Map<BigDecimal, Byte> byDecimal;
    Map<Character, Float> byChar;
    Map<Float, Short> byFloat;

    Point point;
    Plain plain;
    Code code;
    Shape shape;
    Pair<Pair<Code, Long>, Shape> pair;
}
