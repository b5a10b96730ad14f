package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Controller;
import dev.eces.store.Bank.Note;
import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Promise 6: a world has one owner. */
class OneOwnerTest {
    /** Opens the world, and makes a note of each line of its input. */
    static final class Application {
        private Application() {}

        public static void main(String[] arguments) throws IOException {
            Controller controller = new Controller();
            Store.builder(arguments[0]).types(Note.class).timeout(Run.PATIENCE).open(controller);
            BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            for (String text; (text = input.readLine()) != null; ) {
                try {
                    controller.createEntity().add(new Note(text));
                    System.out.println(text + ": stored");
                } catch (StoreException | NotYetStoredException e) {
                    System.out.println(text + ": " + e.getMessage());
                }
            }
        }
    }

    private static ChildJvm startOwner(TestDatabase database) {
        ChildJvm owner = database.closing(ChildJvm.start(Application.class, database.url()));
        owner.send("first");
        assertThat(owner.awaitLine("first: ")).endsWith("stored");
        return owner;
    }

    /** Not inside a transaction, whose lock SQLite could not take from it. */
    private static void freeze(ChildJvm owner, TestDatabase database) {
        Stall stall = new Stall(database);
        owner.freeze();
        stall.end();
    }

    @OnDatabases
    void secondProcessIsToldWhoHasTheWorldAndNeedsNoWaitAfterAKill(TestDatabase database) {
        ChildJvm owner = startOwner(database);

        assertThatThrownBy(() -> new Run(database))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll("'default'", "pid " + owner.pid() + " on host", "wait-for-owner");
        owner.send("second");
        assertThat(owner.awaitLine("second: ")).endsWith("stored");

        owner.kill();
        assertThat(new Run(database).notes()).containsExactly("first", "second");
    }

    @OnDatabases
    void standbyTakesOverWithAllThatTheOwnerStored(TestDatabase database) {
        Run owner = new Run(database);
        Aside standby = new Aside(() -> {
            Run run = new Run(database, Run.builder(database).waitForOwner(Run.PATIENCE));
            assertThat(run.notes()).containsExactly("last");
        });

        assertThatThrownBy(() -> new Run(database)).hasMessageContaining("another store in this process");
        owner.create(new Note("last"));
        owner.store.close();

        standby.returns();
    }

    @OnDatabases
    void ownerThatWakesAfterItsClaimLapsedGetsNoWriteIn(TestDatabase database) {
        ChildJvm owner = startOwner(database);
        freeze(owner, database);
        database.execute("UPDATE eces_owner SET expires = 0");

        assertIsFencedOff(owner, new Run(database));
    }

    /** It takes the whole lease, so it runs only with the other slow tests. */
    @OnDatabases
    @EnabledIfSystemProperty(named = "eces.test.postgres", matches = "true")
    void claimOfAFrozenOwnerLapsesWithinThirtySeconds(TestDatabase database) {
        ChildJvm owner = startOwner(database);
        freeze(owner, database);

        assertIsFencedOff(owner, new Run(database, Run.builder(database).waitForOwner(Duration.ofSeconds(30))));
    }

    private static void assertIsFencedOff(ChildJvm old, Run successor) {
        successor.create(new Note("successor"));
        old.send("late");
        old.send("later");
        old.wake();

        assertThat(old.awaitLine("late: ")).contains("has a new owner");
        assertThat(old.awaitLine("later: ")).contains("is refused", "has a new owner");
        successor.create(new Note("last"));
        assertThat(successor.restart().notes()).containsExactly("first", "successor", "last");
    }

    @OnDatabases
    void databaseThatIsPutBackToAnOlderCopyStopsTheStoreForGood(TestDatabase database) {
        Run run = new Run(database);
        run.create(new Note("old"));
        Path copy = database.backup();
        run.create(new Note("lost"));
        List<String> heard = Hearing.ASYNC.texts(run);

        database.restore(copy);

        assertThatThrownBy(() -> run.create(new Note("mixed")))
                .isInstanceOfAny(NotYetStoredException.class, StoreException.class)
                .hasMessageContaining("put back to an older state");
        assertThatThrownBy(() -> run.create(new Note("refused")))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("put back to an older state");
        assertThatThrownBy(() -> run.engine.update(1)).isInstanceOf(StoreException.class);
        assertThat(run.restart().notes()).containsExactly("old");
        assertThat(heard).isEmpty();
    }

    @OnDatabases
    void tokenIsNeverUsedAgainEvenAfterTheDatabaseWasPutBack(TestDatabase database) {
        new Run(database).close();
        Path copy = database.backup();
        List<String> tokens = new ArrayList<>();

        for (int start = 0; start < 2; start++) {
            Run run = new Run(database);
            tokens.addAll(database.query("SELECT token FROM eces_world"));
            run.crashAt(copy);
        }

        assertThat(tokens).hasSize(2).doesNotHaveDuplicates().doesNotContain("null");
    }

    @OnDatabases(POSTGRES)
    void claimHoldsNoLock(TestDatabase database) {
        new Run(database).create(new Note("a"));

        eventually(() -> database.query("SELECT locktype FROM pg_locks JOIN pg_stat_activity USING (pid)"
                        + " WHERE application_name = 'eces-store' AND datname = current_database()")
                .isEmpty());
    }
}
