package dev.eces.store.internal.database;

import static dev.eces.store.internal.database.Fixtures.batch;
import static dev.eces.store.internal.database.Fixtures.claim;
import static dev.eces.store.internal.database.Fixtures.open;
import static dev.eces.store.internal.database.Fixtures.patiently;
import static dev.eces.store.internal.database.Fixtures.put;
import static dev.eces.store.internal.database.Fixtures.read;
import static dev.eces.store.internal.database.Fixtures.untilWritten;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.Relay;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OutageTest {
    private static final Timing IMPATIENT = new Timing(Duration.ofSeconds(2), Duration.ofSeconds(2));

    @OnDatabases(POSTGRES)
    void retryAfterALostAnswerSucceedsWithoutWritingTwice(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url(), Timing.DEFAULT);
        Claim claim = claim(database);
        for (String data : List.of("small", "x".repeat(9 << 20))) {
            Batch batch = batch(claim, 1, data);
            relay.cutAfterCommitOf("main");
            assertThatThrownBy(() -> database.write(List.of(batch))).isInstanceOf(OutageException.class);
            assertThat(db.query("SELECT length(data) FROM eces_component")).containsExactly("" + data.length());
            db.execute("UPDATE eces_component SET data = 'marked'");

            assertThatThrownBy(() -> put(database, claim, 2, "jumps the queue"))
                    .isInstanceOf(IllegalStateException.class);
            database.write(List.of(batch));
            assertThat(batch.refusal()).isNull();
            assertThat(read(claim)).containsExactly("1|Note|marked");
        }
        assertThat(put(database, claim, 1, "next")).isNull();
        assertThat(db.contents()).containsExactly("main|1|0|3", "main|1|Note|next");
    }

    @OnDatabases(POSTGRES)
    void retryBesideAnotherWorldWritesOnlyThatWorld(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url(), Timing.DEFAULT);
        Claim claim = claim(database);
        Claim other = database.claim("other", Duration.ZERO);
        for (String data : List.of("small", "x".repeat(9 << 20))) {
            Batch batch = batch(claim, 1, data);
            batch.put(2, "Note", "in a later part, if there are any");
            relay.cutAfterCommitOf("main");
            assertThatThrownBy(() -> database.write(List.of(batch))).isInstanceOf(OutageException.class);
            db.execute("UPDATE eces_component SET data = 'marked'");

            database.write(List.of(batch, batch(other, 1, "new")));
            assertThat(batch.refusal()).isNull();
            assertThat(read(claim)).containsExactly("1|Note|marked", "2|Note|marked");
            assertThat(read(other)).containsExactly("1|Note|new");
        }
        assertThat(db.query("SELECT name, batch FROM eces_world ORDER BY name")).containsExactly("main|2", "other|2");
    }

    @OnDatabases(POSTGRES)
    void claimWhoseAnswerIsLostIsMadeAgain(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url(), Timing.DEFAULT);
        relay.cutAfterCommitOf("claims = claims + 1");

        assertThat(put(database, claim(database), 1, "a")).isNull();
        assertThat(relay.cuts()).isOne();
    }

    @OnDatabases(POSTGRES)
    void ownerKeepsItsWorldFromAStandbyThroughACrashOfTheServer(TestDatabase db) {
        // The others leave the owner ten seconds to come back, which it tries twice a second.
        Timing timing = new Timing(Duration.ofSeconds(40), Duration.ofSeconds(30));
        Database database = open(db);
        Claim claim = claim(database);
        put(database, claim, 1, "before");
        Database second = open(db, db.url(), timing);
        var standby = CompletableFuture.supplyAsync(() -> second.claim("main", Duration.ofMinutes(2)));

        db.server().stopImmediately();
        Batch batch = batch(claim, 2, "during");
        assertThatThrownBy(() -> database.write(List.of(batch))).isInstanceOf(OutageException.class);
        db.server().start();
        Database newcomer = open(db, db.url(), timing);
        assertThatThrownBy(() -> claim(newcomer)).isInstanceOf(WorldOwnedException.class);
        untilWritten(database, batch);

        await().during(timing.grace().plusMillis(500)).until(() -> !standby.isDone());
        claim.release();
        assertThat(read(standby.join())).containsExactly("1|Note|before", "2|Note|during");
    }

    @OnDatabases(POSTGRES)
    void ownerThatDiedWithTheServerIsSucceededWithoutASetting(TestDatabase db) {
        ChildJvm owner = OwnerProcess.start(db, new Timing(Duration.ofHours(1), Duration.ofSeconds(30)));
        owner.kill();
        db.server().stopImmediately();
        db.server().start();

        assertThat(read(claim(open(db, db.url(), new Timing(Duration.ofSeconds(2), Duration.ofSeconds(30))))))
                .containsExactly("1|Note|child");
    }

    @OnDatabases(POSTGRES)
    void silentServerEndsAWriteWhetherItWaitsToSendOrToHear(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url() + "&socketTimeout=1&sendBufferSize=8192", IMPATIENT);
        Claim claim = patiently(() -> claim(database));
        for (String data : List.of("small", "€".repeat(1 << 20))) {
            Batch batch = batch(claim, 1, data);
            relay.fallSilent();
            assertThatThrownBy(() -> database.write(List.of(batch))).isInstanceOf(OutageException.class);
            relay.heal();
            untilWritten(database, batch);
        }
        assertThat(db.query("SELECT batch FROM eces_world")).containsExactly("2");
    }

    @OnDatabases(smallDisk = true)
    void fullDiskLosesNothingAndHeals(TestDatabase db) {
        Database database = open(db);
        Claim claim = claim(database);
        put(database, claim, -1, "before");
        Batch batch = new Batch(claim);
        IntStream.range(0, 4000).forEach(entity -> batch.put(entity, "Note", "x".repeat(1000)));

        db.fillDisk();
        for (int tries = 0; tries < 2; tries++) {
            assertThatThrownBy(() -> database.write(List.of(batch))).isInstanceOf(OutageException.class);
        }
        db.freeDisk();

        untilWritten(database, batch);
        assertThat(db.query("SELECT count(*) FROM eces_component")).containsExactly("4001");
    }

    @OnDatabases(SQLITE)
    void failureInTheLastBatchTakesBackTheFirst(TestDatabase db) {
        Database database = open(db, db.url() + "?max_page_count=50", Timing.DEFAULT);
        List<Batch> batches = List.of(
                batch(claim(database), 1, "fits"),
                batch(database.claim("other", Duration.ZERO), 1, "x".repeat(1 << 20)));

        assertThatThrownBy(() -> database.write(batches))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("full");
        assertThat(db.contents()).containsExactly("main|1|0|0", "other|1|0|0");
    }

    @OnDatabases(POSTGRES)
    void readOnlyDatabaseIsAnOutage(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url(), Timing.DEFAULT);
        Batch batch = batch(claim(database), 1, "a");
        String alter = "ALTER DATABASE " + db.query("SELECT current_database()").get(0);
        db.execute(alter + " SET default_transaction_read_only = on");
        relay.cutAll();

        assertThatThrownBy(() -> database.write(List.of(batch))).isInstanceOf(OutageException.class);
        assertThatThrownBy(() -> database.write(List.of(batch))).hasMessageContaining("read-only");
        db.execute("BEGIN READ WRITE; " + alter + " RESET default_transaction_read_only; COMMIT");
        untilWritten(database, batch);
    }

    @OnDatabases(POSTGRES)
    void worldReleasedInAnOutageIsFreedAfterIt(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url() + "&socketTimeout=1", IMPATIENT);
        Claim claim = patiently(() -> claim(database));
        relay.fallSilent();
        claim.release();
        assertThat(db.query("SELECT count(owner) FROM eces_world")).containsExactly("1");
        relay.heal();

        await().until(() -> db.query("SELECT count(owner) FROM eces_world").equals(List.of("0")));
        assertThat(claim.isLost()).isFalse();
    }
}
