package dev.eces.store;

import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Opens databases that format 1 wrote. The fixtures stand for users' data, so they are never made again, and the classes
 * here must not change.
 */
class FormatOneTest {
    enum Colour {
        RED,
        GREEN
    }

    record Point(double x, String label) {}

    record Code(@JsonValue String text) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    sealed interface Shape {}

    record Circle(float radius) implements Shape {}

    enum Blank implements Shape {
        NONE
    }

    record Numbers(
            boolean truth,
            byte tiny,
            short small,
            char letter,
            int whole,
            long large,
            float single,
            double zero,
            Double notANumber,
            Integer absent,
            BigDecimal decimal,
            BigInteger integer) {}

    record Times(
            Instant instant,
            LocalDate date,
            LocalTime time,
            LocalDateTime dateTime,
            OffsetTime offsetTime,
            OffsetDateTime offsetDateTime,
            ZonedDateTime zoned,
            Duration duration,
            Period period,
            Year year,
            YearMonth yearMonth,
            MonthDay monthDay,
            ZoneId zone,
            ZoneOffset offset) {}

    @Stored
    static class Sample extends Component {
        String text;
        UUID uuid;
        Colour colour;
        Numbers numbers;
        Times times;
        byte[] bytes;
        int[][] matrix;
        List<Shape> shapes;
        Set<Code> codes;
        Map<Long, Point> points;
        Map<Entity, Colour> byEntity;
        Entity gone;
    }

    @Stored("Town")
    static class Place extends Component {
        @Key
        final String name;

        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity region;

        Place(String name, Entity region) {
            this.name = name;
            this.region = region;
        }
    }

    @Stored
    static class Letter extends Component {
        String text;

        Letter(String text) {
            this.text = text;
        }
    }

    static class Postman extends RootSystem {
        final List<String> heard = new CopyOnWriteArrayList<>();

        Postman(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void posted(Letter letter) {
            note("posted", letter);
        }

        @ComponentStateIs(State = ComponentStatus.Updated)
        void changed(Letter letter) {
            note("changed", letter);
        }

        @ComponentStateIs(State = ComponentStatus.Destroyed)
        void burnt(Letter letter) {
            note("burnt", letter);
        }

        private void note(String event, Letter letter) {
            Entity entity = letter.getEntity();
            Place place = entity.getComponent(Place.class);
            heard.add(event + " " + letter.text + " on " + (entity.isAlive() ? "" : "removed ") + entity.getId()
                    + (place == null ? "" : " in " + place.name));
        }
    }

    static Sample sample(Entity region, Entity gone) {
        LocalDateTime moment = LocalDateTime.of(2020, 10, 25, 2, 30, 1, 2);
        ZoneOffset offset = ZoneOffset.ofHoursMinutes(5, 30);
        Sample sample = new Sample();
        sample.text = "\0 \"quoted\" 'too' \\ \n é 😀 " + (char) 0xd800;
        sample.uuid = new UUID(1, -1);
        sample.colour = Colour.GREEN;
        sample.numbers = new Numbers(
                true,
                Byte.MIN_VALUE,
                Short.MAX_VALUE,
                'ß',
                -1,
                Long.MAX_VALUE,
                0.1f,
                -0.0,
                Double.NaN,
                null,
                new BigDecimal("1.500"),
                BigInteger.TEN.pow(30));
        sample.times = new Times(
                moment.toInstant(offset),
                moment.toLocalDate(),
                moment.toLocalTime(),
                moment,
                moment.toLocalTime().atOffset(offset),
                moment.atOffset(offset),
                moment.atZone(ZoneId.of("Europe/Berlin")).withLaterOffsetAtOverlap(),
                Duration.ofMillis(-1500),
                Period.of(1, 2, 3),
                Year.of(12345),
                YearMonth.of(2020, 2),
                MonthDay.of(2, 29),
                ZoneId.of("Asia/Tokyo"),
                offset);
        sample.bytes = new byte[] {0, -1, 2};
        sample.matrix = new int[][] {{1, 2}, {}, null};
        sample.shapes = new ArrayList<>(List.of(new Circle(2), Blank.NONE));
        sample.codes = new LinkedHashSet<>(List.of(new Code("z"), new Code("a")));
        sample.points = new LinkedHashMap<>(Map.of(7L, new Point(1e300, null)));
        sample.byEntity = new LinkedHashMap<>(Map.of(region, Colour.RED));
        sample.gone = gone;
        return sample;
    }

    static Store.Builder builder(TestDatabase database) {
        return Store.builder(database.url())
                .types(Sample.class, Place.class, Letter.class)
                .timeout(Run.PATIENCE);
    }

    private static void load(TestDatabase database) throws IOException {
        String name = database.kind() == SQLITE ? "sqlite.db" : "postgresql.sql";
        try (InputStream in = FormatOneTest.class.getResourceAsStream("format-1/" + name)) {
            if (database.kind() == SQLITE) {
                Files.copy(in, database.file());
            } else {
                database.execute(new String(in.readAllBytes(), UTF_8));
            }
        }
    }

    @OnDatabases
    void valuesKeysLinksAndIdsComeBack(TestDatabase database) throws IOException {
        load(database);

        Run run = new Run(database, builder(database));

        Entity region = run.controller.getEntity(0);
        Sample sample = run.only(Sample.class);
        Sample expected = sample(region, sample.gone);
        assertThat(sample)
                .extracting(
                        "text", "uuid", "colour", "numbers", "times", "bytes", "matrix", "shapes", "points", "byEntity")
                .containsExactly(
                        expected.text,
                        expected.uuid,
                        expected.colour,
                        expected.numbers,
                        expected.times,
                        expected.bytes,
                        expected.matrix,
                        expected.shapes,
                        expected.points,
                        expected.byEntity);
        assertThat(sample.codes).containsExactlyElementsOf(expected.codes);
        assertThat(sample.gone.getId()).isOne();
        assertThat(run.controller
                        .getMapper(Place.class)
                        .index("name", String.class)
                        .get("Ulm")
                        .region)
                .isSameAs(region);
        assertThat(run.controller.find(Family.all().get()))
                .extracting(Entity::getId)
                .containsExactly(0L, 2L, 3L, 4L, 5L, 8L);
        assertThat(run.controller.createEntity().getId()).isEqualTo(9);

        run.store.flush();
        assertThat(run.meters().feed.rows.sum())
                .as("rows that are written otherwise today")
                .isZero();
        assertThat(new Run(database, builder(database).world("other")).only(Letter.class).text)
                .isEqualTo("apart");
    }

    @OnDatabases
    void pendingCallsOfEachFormAreMade(TestDatabase database) throws IOException {
        load(database);
        Run run =
                new Run(database, builder(database), Controller.builder(), controller -> ControllerAccess.of(controller)
                        .holdEvents());
        Postman postman = new Postman(run.controller);

        ControllerAccess.of(run.controller).releaseEvents();
        run.close();

        assertThat(postman.heard)
                .containsExactly(
                        "posted edited on 4",
                        "changed edited on 4",
                        "posted detached on 5",
                        "burnt detached on 5",
                        "posted removed on removed 6 in Rungholt",
                        "burnt removed on removed 6 in Rungholt",
                        "posted bare on removed 7",
                        "burnt bare on removed 7",
                        "posted held on 8");
        assertThat(run.pendingCalls()).isZero();
    }
}
