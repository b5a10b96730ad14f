package dev.eces.store;

import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.annotations.Key;
import dev.eces.store.Bank.Note;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.List;

/** When classes change, or rows are damaged. Each class here is a later version of the first. */
class ChangedClassesTest {
    private static final String WORLD = "o'hare";

    enum Size {
        SMALL,
        LARGE
    }

    @Stored("Item")
    static class Item extends Component {
        final String label;
        final Size size;
        final long weight;

        Item(String label, Size size, long weight) {
            this.label = label;
            this.size = size;
            this.weight = weight;
        }
    }

    @Stored("Item")
    @JsonIgnoreProperties("size")
    static class Reworked extends Component {
        @JsonAlias("label")
        String title;

        double weight;
        int added = 42;
    }

    @Stored("Item")
    static class WithoutLabel extends Component {
        Size size;
        long weight;
    }

    @Stored("Item")
    static class OnlySmall extends Component {
        enum Fewer {
            SMALL
        }

        String label;
        Fewer size;
        long weight;
    }

    @Stored("Item")
    static class Light extends Component {
        String label;
        Size size;
        byte weight;
    }

    @Stored("Item")
    static class Keyed extends Component {
        @Key
        final String label;

        Size size;
        long weight;

        Keyed(String label) {
            this.label = label;
        }
    }

    @Stored("NewName")
    static class Renamed extends Component {
        String label;
        Size size;
        long weight;
    }

    private static Store.Builder builder(TestDatabase database, Class<?> type) {
        return Run.builder(database).world(WORLD).types(type);
    }

    /** Entity 1 is what each later version stumbles over. */
    private static void fill(TestDatabase database) {
        try (Run run = new Run(database, builder(database, Item.class))) {
            run.create(new Item("box", Size.SMALL, 1));
            run.create(new Item("box", Size.LARGE, 1000)).getEntity().add(new Note("a"));
        }
    }

    /** Returns the SQL in the message. */
    private static List<String> assertStops(TestDatabase database, Class<?> type, String... parts) {
        List<String> before = database.contents();
        try (Controller controller = new Controller()) {
            Throwable failure = catchThrowable(() -> builder(database, type).open(controller));

            assertThat(failure).isInstanceOf(StoreException.class).hasMessageContainingAll(parts);
            assertThat(controller.count(Family.all().get())).isZero();
            assertThat(database.contents()).isEqualTo(before);
            assertThat(database.query("SELECT token FROM eces_world")).containsExactly("null");
            return failure.getMessage()
                    .lines()
                    .filter(line -> line.endsWith(";"))
                    .toList();
        }
    }

    private static void assertStopsUntilTheRowIsGivenUp(TestDatabase database, Class<?> type, String... parts) {
        fill(database);
        assertStops(database, type, "Item of entity 1");
        assertStops(database, type, parts).forEach(database::execute);

        try (Run run = new Run(database, builder(database, type))) {
            assertThat(run.rows("Item")).hasSize(1);
            assertThat(run.notes()).containsExactly("a");
        }
    }

    @OnDatabases
    void fieldsCanBeAddedRenamedWidenedAndDropped(TestDatabase database) {
        fill(database);

        Run run = new Run(database, builder(database, Reworked.class));
        assertThat(run.all(Reworked.class))
                .extracting(item -> item.title + " " + item.weight + " " + item.added)
                .containsExactly("box 1.0 42", "box 1000.0 42");
        run.close();

        assertThat(run.rows("Item")).first().isEqualTo("{'title':'box','weight':1.0,'added':42}");
    }

    @OnDatabases
    void unknownTypeStopsStartUpWithSqlThatRenamesItsRows(TestDatabase database) {
        fill(database);

        List<String> sql = assertStops(database, Renamed.class, "Item of entity 0", "@Stored(\"Item\")");
        database.execute(sql.get(0));

        assertThat(new Run(database, builder(database, Renamed.class)).all(Renamed.class))
                .hasSize(2);
    }

    @OnDatabases
    void unknownFieldStopsStartUp(TestDatabase database) {
        fill(database);

        assertStops(database, WithoutLabel.class, "Item of entity 0", "@JsonAlias(\"label\")", "@JsonIgnoreProperties");
    }

    @OnDatabases
    void unknownConstantStopsStartUp(TestDatabase database) {
        assertStopsUntilTheRowIsGivenUp(database, OnlySmall.class, "field size", "@JsonAlias(\"LARGE\")");
    }

    @OnDatabases
    void valueThatDoesNotFitStopsStartUp(TestDatabase database) {
        assertStopsUntilTheRowIsGivenUp(database, Light.class, "field weight", "former type");
    }

    @OnDatabases
    void keyThatIsNoLongerUniqueStopsStartUp(TestDatabase database) {
        assertStopsUntilTheRowIsGivenUp(database, Keyed.class, "label", "entity 0", "Mend that row");
    }

    @OnDatabases
    void damagedRowStopsStartUp(TestDatabase database) {
        fill(database);

        for (String damage : List.of("", "null", "[]", "{\"label\":\"bo", "{} {}", "{\"weight\":null}")) {
            database.execute("UPDATE eces_component SET data = '" + damage + "' WHERE entity = 1 AND type = 'Item'");
            assertStops(database, Item.class, "Item of entity 1", "DELETE FROM eces_component");
        }
    }

    @OnDatabases
    void damagedPendingCallStopsStartUpWithSqlThatGivesItUp(TestDatabase database) {
        fill(database);
        String head = "{\"event\":\"Destroyed\",\"entity\":9,";

        for (String damage : List.of(
                "{",
                "{}",
                head + "\"type\":null,\"data\":null,\"remains\":null}",
                head + "\"type\":\"Gone\",\"data\":\"{}\",\"remains\":{}}",
                head + "\"type\":\"Item\",\"data\":\"{\",\"remains\":{}}")) {
            database.execute("INSERT INTO eces_call VALUES ('o''hare', 5, 'Some.listener(Item)', '" + damage + "')");
            assertStops(database, Item.class, "call 5").forEach(database::execute);
        }

        assertThat(new Run(database, builder(database, Item.class)).all(Item.class))
                .hasSize(2);
    }

    @OnDatabases(SQLITE)
    void pendingCallMayHaveItsMembersInAnyOrderAsSqlLeavesThem(TestDatabase database) {
        new Run(database).close();
        database.execute("INSERT INTO eces_call VALUES ('default', 0,"
                + " 'dev.eces.store.Hearing$AsyncDestroyed.heard(dev.eces.store.Bank$Note)',"
                + " '{\"data\": \"{\\\"text\\\":\\\"a\\\"}\", \"type\": \"Note\", \"event\": \"Destroyed\","
                + " \"remains\": {\"Counter\": \"{}\"}, \"entity\": 3}')");

        assertThat(Hearing.ASYNC_DESTROYED.texts(new Run(database))).containsExactly("a");
    }

    @OnDatabases
    void newerFormatStopsStartUp(TestDatabase database) {
        fill(database);
        database.execute("UPDATE eces_world SET format = 2");

        assertStops(database, Item.class, "format 2", "Upgrade eces-store");
    }

    @OnDatabases(SQLITE)
    void controllerOfAFailedStartCanBeOpenedAgain(TestDatabase database) {
        fill(database);
        Controller controller = database.closing(new Controller());
        assertThatThrownBy(() -> builder(database, Keyed.class).open(controller))
                .isInstanceOf(StoreException.class);
        database.execute("DELETE FROM eces_component WHERE entity = 0");

        builder(database, Keyed.class).open(controller);

        assertThat(controller
                        .getMapper(Keyed.class)
                        .index("label", String.class)
                        .get("box")
                        .weight)
                .isEqualTo(1000);
    }
}
