package dev.eces.values.internal;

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
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The codecs of the JDK's types that are one token. */
final class Scalars {
    private static final DateTimeFormatter YEAR = DateTimeFormatter.ofPattern("uuuu", Locale.ROOT);
    // YearMonth.toString leaves out the sign that its parser wants after the year 9999.
    private static final DateTimeFormatter YEAR_MONTH = DateTimeFormatter.ofPattern("uuuu-MM", Locale.ROOT);

    private static final Map<Class<?>, ScalarCodec> BY_TYPE = Stream.concat(
                    NumberCodec.all(),
                    Stream.of(
                            new Truth(boolean.class),
                            new Truth(Boolean.class),
                            new Bytes(),
                            text(String.class, text -> text),
                            text(char.class, Scalars::character),
                            text(Character.class, Scalars::character),
                            text(UUID.class, Scalars::uuid),
                            text(Instant.class, Instant::parse),
                            text(LocalDate.class, LocalDate::parse),
                            text(LocalTime.class, LocalTime::parse),
                            text(LocalDateTime.class, LocalDateTime::parse),
                            text(OffsetTime.class, OffsetTime::parse),
                            text(OffsetDateTime.class, OffsetDateTime::parse),
                            text(ZonedDateTime.class, Scalars::zonedDateTime),
                            text(Duration.class, Duration::parse),
                            text(Period.class, Period::parse),
                            text(MonthDay.class, MonthDay::parse),
                            text(ZoneId.class, ZoneId::of),
                            text(ZoneOffset.class, ZoneOffset::of),
                            new Text(Year.class, year -> YEAR.format((Year) year), text -> Year.parse(text, YEAR)),
                            new Text(YearMonth.class, month -> YEAR_MONTH.format((YearMonth) month), YearMonth::parse)))
            .collect(Collectors.toUnmodifiableMap(codec -> codec.type, codec -> codec));

    private Scalars() {}

    static @Nullable ScalarCodec of(Class<?> type) {
        return BY_TYPE.get(type);
    }

    static boolean mayBeKey(ScalarCodec codec) {
        return codec instanceof NumberCodec
                || codec instanceof EnumCodec
                || codec.type == String.class
                || codec.type == Character.class
                || codec.type == UUID.class;
    }

    private static ScalarCodec text(Class<?> type, Function<String, Object> parser) {
        Class<?> boxed = Reflection.boxed(type);
        return new Text(type, value -> boxed.cast(value).toString(), parser);
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }

    /** The JDK's parser also takes groups that are too short or too long, and makes another UUID of them. */
    private static UUID uuid(String text) {
        UUID value = UUID.fromString(text);
        if (!value.toString().equalsIgnoreCase(text)) {
            throw new IllegalArgumentException();
        }
        return value;
    }

    /** Keeps the instant, both in the hour that a zone has twice and after the zone's rules have changed. */
    private static ZonedDateTime zonedDateTime(String text) {
        int bracket = text.indexOf('[');
        if (bracket < 0 || !text.endsWith("]")) {
            return OffsetDateTime.parse(text).toZonedDateTime();
        }
        return OffsetDateTime.parse(text.substring(0, bracket))
                .atZoneSameInstant(ZoneId.of(text.substring(bracket + 1, text.length() - 1)));
    }

    private static final class Text extends ScalarCodec {
        private final Function<Object, String> printer;
        private final Function<String, Object> parser;

        Text(Class<?> type, Function<Object, String> printer, Function<String, Object> parser) {
            super(type);
            this.printer = printer;
            this.parser = parser;
        }

        @Override
        String text(Object value, JsonText out) {
            return printer.apply(value);
        }

        @Override
        Object parse(String text, JsonSource in) {
            return parser.apply(text);
        }

        @Override
        @Nullable
        Object readDirectly(String json) {
            int last = json.length() - 1;
            boolean plain = type == String.class
                    && last > 0
                    && json.charAt(0) == '"'
                    && json.indexOf('"', 1) == last
                    && json.indexOf('\\') < 0;
            return plain ? json.substring(1, last) : null;
        }
    }

    private static final class Truth extends ScalarCodec {
        Truth(Class<?> type) {
            super(type);
        }

        @Override
        String text(Object value, JsonText out) {
            return (Boolean) value ? "true" : "false";
        }

        @Override
        void write(Object value, JsonText out) {
            out.raw(text(value, out));
        }

        @Override
        boolean accepts(JsonSource in) {
            return in.token().isBoolean();
        }

        @Override
        Object parse(String text, JsonSource in) {
            return Boolean.valueOf(text);
        }

        @Override
        @Nullable
        Object readDirectly(String json) {
            return (json.equals("true") || json.equals("false")) ? Boolean.valueOf(json) : null;
        }
    }

    private static final class Bytes extends ScalarCodec {
        Bytes() {
            super(byte[].class);
        }

        @Override
        String text(Object value, JsonText out) {
            return Base64.getEncoder().encodeToString((byte[]) value);
        }

        @Override
        void write(Object value, JsonText out) {
            out.bytes((byte[]) value);
        }

        @Override
        Object parse(String text, JsonSource in) {
            return Base64.getDecoder().decode(text);
        }

        @Override
        boolean isMutable() {
            return true;
        }
    }
}
