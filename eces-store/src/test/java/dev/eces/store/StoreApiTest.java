package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.store.Bank.Account;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteDataSource;

/** Opening, flushing and closing, and the builder's settings. */
class StoreApiTest {
    @Test
    void badSettingIsRefusedAtOnce() {
        Store.Builder builder = Store.builder("jdbc:sqlite:never-opened.db");

        assertThatIllegalArgumentException().isThrownBy(() -> builder.timeout(Duration.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.sweepInterval(Duration.ofSeconds(-1)));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.waitForOwner(Duration.ofSeconds(-1)));
        for (String name : List.of("", "a\0b", "two\nlines", String.valueOf((char) 0xd800), "x".repeat(201))) {
            assertThatIllegalArgumentException().isThrownBy(() -> builder.world(name));
        }
    }

    @Test
    void otherAndInMemoryDatabasesStopStartUpWithTheWayOut() {
        for (String url : List.of("jdbc:h2:mem:test", "jdbc:sqlite::memory:", "jdbc:sqlite:", "eces.db")) {
            try (Controller controller = new Controller()) {
                assertThatThrownBy(() -> Store.builder(url).open(controller))
                        .isInstanceOf(StoreException.class)
                        .hasMessageContaining("Use a SQLite file");
            }
        }
    }

    @OnDatabases
    void dataSourceServesAsAUrlDoes(TestDatabase database) {
        SQLiteDataSource sqlite = new SQLiteDataSource();
        PGSimpleDataSource postgres = new PGSimpleDataSource();
        if (database.kind() == SQLITE) {
            sqlite.setUrl(database.url());
        } else {
            postgres.setUrl(database.url());
        }
        DataSource source = database.kind() == SQLITE ? sqlite : postgres;
        Run run = new Run(database, Store.builder(source).types(Note.class));

        run.create(new Note("a"));

        assertThat(run.restart().notes()).containsExactly("a");
    }

    @Stored("memo")
    static class Named extends Component {}

    @OnDatabases
    void tablesHaveThePublicFormat(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).types(Named.class));

        run.create(new Account("ann", 5)).getEntity().add(new Named());

        assertThat(database.query("SELECT name, format FROM eces_world")).containsExactly("default|1");
        assertThat(database.query("SELECT world, entity, type, data FROM eces_component ORDER BY type"))
                .containsExactly("default|0|Account|{\"name\":\"ann\",\"cents\":5}", "default|0|memo|{}");
    }

    @OnDatabases
    void withoutInitializeSchemaTheTablesComeFromTheScriptInTheJar(TestDatabase database) throws IOException {
        Store.Builder builder = Run.builder(database).initializeSchema(false);
        String script = "dev/eces/store/schema/" + (database.kind() == SQLITE ? "sqlite" : "postgresql")
                + "/V1__eces_store.sql";
        assertThatThrownBy(() -> new Run(database, builder))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining(script);

        try (InputStream in = Store.class.getResourceAsStream("/" + script)) {
            database.execute(new String(in.readAllBytes(), UTF_8));
        }
        new Run(database, builder).create(new Counter());

        assertThat(Run.rows(database, "Counter")).hasSize(1);
    }

    @OnDatabases
    void nameOfAWorldIsOnlyText(TestDatabase database) {
        List<String> names = List.of(
                "a", "A", "a ", "%", "o'brien'; --", "\"{x,y}\"\\", "../a?b=c", "NULL", "日本 😀", "?", "x".repeat(200));
        for (String name : names) {
            try (Run run = new Run(database, Run.builder(database).world(name))) {
                assertThat(run.notes()).isEmpty();
                run.create(new Note(name));
            }
        }

        for (String name : names) {
            try (Run run = new Run(database, Run.builder(database).world(name))) {
                assertThat(run.notes()).containsExactly(name);
            }
        }
        assertThat(database.query("SELECT name FROM eces_world")).containsExactlyInAnyOrderElementsOf(names);
    }

    @OnDatabases(SQLITE)
    void controllerThatHasHadAnEntityOrAStoreIsRefusedAndTheWorldStaysFree(TestDatabase database) {
        Controller used = database.closing(new Controller());
        used.removeEntity(used.createEntity());
        assertThatIllegalStateException()
                .isThrownBy(() -> Run.builder(database).open(used))
                .withMessageContaining("has had an entity");

        Run run = new Run(database);
        run.store.close();
        assertThatIllegalStateException()
                .isThrownBy(() -> Run.builder(database).open(run.controller))
                .withMessageContaining("has had a store");
    }

    @OnDatabases
    void closedStoreHasFlushedGivenUpTheWorldAndRefusesChanges(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).durability(Durability.BACKGROUND));
        Counter counter = run.create(new Counter());
        run.count(counter);

        run.store.close();
        run.store.close();
        run.store.flush();

        assertThatThrownBy(() -> run.count(counter))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("closed");
        run.create(new Scratch());
        assertThat(new Run(database).only(Counter.class).count).isOne();
    }

    @OnDatabases(SQLITE)
    void closeUnderLoadKeepsExactlyWhatWasAcknowledged(TestDatabase database) {
        for (int round = 0; round < 4; round++) {
            Run run = new Run(
                    database,
                    Run.builder(database).durability(round % 2 == 0 ? Durability.COMMIT : Durability.BACKGROUND));
            run.engine.removeAllEntities();
            Counter counter = run.create(new Counter());
            AtomicInteger acknowledged = new AtomicInteger();
            List<Aside> writers = IntStream.range(0, 3)
                    .mapToObj(i -> new Aside(() -> {
                        while (true) {
                            run.count(counter);
                            acknowledged.incrementAndGet();
                        }
                    }))
                    .toList();
            eventually(() -> acknowledged.get() > 20);

            if (round < 2) {
                run.store.close();
            } else {
                run.controller.close();
            }

            writers.forEach(writer -> assertThat(writer.failure()).isNotInstanceOf(NotYetStoredException.class));
            assertThat(run.rows("Counter")).containsExactly("{'count':" + acknowledged + "}");
        }
    }

    @OnDatabases(SQLITE)
    void flushAndCloseAreRefusedWhereTheyWouldWaitForThemselves(TestDatabase database) {
        Run run = new Run(database);
        Hearing.PLAIN.listen(run, note -> run.store.close());
        Hearing.ASYNC.listen(run, note -> run.store.flush());

        assertThatIllegalStateException().isThrownBy(() -> run.inSpace(run.store::flush));
        assertThatIllegalStateException().isThrownBy(() -> run.tick(run.store::close));
        run.create(new Note("a"));
        run.awaitIdle();

        assertThat(run.listenerErrors).singleElement().isInstanceOf(IllegalStateException.class);
        run.create(new Counter());
    }

    @OnDatabases(SQLITE)
    void listenerThatClosesTheControllerHasItsOwnChangeStored(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        Hearing.PLAIN.listen(run, note -> {
            run.count(counter);
            run.close();
        });

        run.create(new Note("a"));

        assertThat(new Run(database).only(Counter.class).count).isOne();
        assertThat(run.pendingCalls()).isZero();
    }
}
