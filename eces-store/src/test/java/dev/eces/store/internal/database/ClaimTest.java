package dev.eces.store.internal.database;

import static dev.eces.store.internal.database.Fixtures.QUICK;
import static dev.eces.store.internal.database.Fixtures.batch;
import static dev.eces.store.internal.database.Fixtures.claim;
import static dev.eces.store.internal.database.Fixtures.open;
import static dev.eces.store.internal.database.Fixtures.patiently;
import static dev.eces.store.internal.database.Fixtures.put;
import static dev.eces.store.internal.database.Fixtures.read;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.eces.store.StoreException;
import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.Relay;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ClaimTest {
    @OnDatabases
    void secondStoreInThisProcessIsRefusedUntilTheWorldIsReleased(TestDatabase db) {
        Database first = open(db);
        Database second = open(db);
        Claim claim = claim(first);

        for (Database database : List.of(first, second)) {
            assertThatThrownBy(() -> claim(database))
                    .isInstanceOf(WorldOwnedException.class)
                    .hasMessageContainingAll("'main'", "another store in this process", "wait-for-owner");
        }
        claim.release();
        assertThat(put(first, claim, 1, "late")).contains("given up");
        assertThat(read(claim(second))).isEmpty();
        assertThat(claim.isLost()).isFalse();
    }

    @OnDatabases
    void secondProcessIsToldWhoHasTheWorldAndNeedsNoWaitAfterAKill(TestDatabase db) {
        ChildJvm owner = OwnerProcess.start(db, new Timing(Duration.ofHours(1), Duration.ofSeconds(30)));
        Database database = open(db);
        String host = db.query("SELECT host FROM eces_owner").get(0);

        assertThatThrownBy(() -> claim(database))
                .isInstanceOf(WorldOwnedException.class)
                .hasMessageContaining("pid " + owner.pid() + " on host " + host + ", since 20");
        owner.kill();
        assertThat(read(claim(database))).containsExactly("1|Note|child");
        database.close();
        assertThat(db.query("SELECT id FROM eces_owner")).isEmpty();
        if (db.kind() == SQLITE) {
            assertThat(db.file().getParent()).isDirectoryNotContaining("glob:**-owner-*");
        }
    }

    @OnDatabases(SQLITE)
    void refusalInThisProcessDoesNotEndTheOwnersLockForOthers(TestDatabase db) {
        claim(open(db));
        assertThatThrownBy(() -> claim(open(db))).isInstanceOf(WorldOwnedException.class);

        assertThatThrownBy(() -> OwnerProcess.start(db, QUICK)).hasMessageContaining("WorldOwnedException");
    }

    @OnDatabases
    void frozenOwnerLapsesAndGetsNoWriteInWhenItWakes(TestDatabase db) {
        ChildJvm owner = OwnerProcess.start(db, QUICK);
        Database database = open(db, db.url(), QUICK);
        long firstExpiry = expiry(db);
        await().until(() -> expiry(db) > firstExpiry + QUICK.lease().toMillis());

        freezeOutsideATransaction(db, owner);
        // A slow machine could outlast so short a lease, so it is stretched for the refusal.
        long lastExpiry = expiry(db);
        db.execute("UPDATE eces_owner SET expires = expires + 3600000");
        assertThatThrownBy(() -> claim(database)).isInstanceOf(WorldOwnedException.class);
        db.execute("UPDATE eces_owner SET expires = " + lastExpiry);
        Claim claim = database.claim("main", Duration.ofMinutes(1));
        owner.send("write");
        owner.wake();

        assertThat(owner.awaitLine("refusal"))
                .contains("new owner", "pid " + ProcessHandle.current().pid());
        owner.send("close");
        owner.awaitLine("closed");
        assertThat(put(database, claim, 2, "parent")).isNull();
        assertThat(read(claim)).containsExactly("1|Note|child", "2|Note|parent");
    }

    private static long expiry(TestDatabase db) {
        return Long.parseLong(db.query("SELECT expires FROM eces_owner").get(0));
    }

    private static void freezeOutsideATransaction(TestDatabase db, ChildJvm owner) {
        try (Connection connection = db.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(db.kind() == SQLITE ? "BEGIN IMMEDIATE" : "BEGIN");
            owner.freeze();
            statement.execute("COMMIT");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @OnDatabases(POSTGRES)
    void ownerThatVanishedInsideATransactionIsEnded(TestDatabase db) {
        Relay relay = db.relay();
        Database vanishing = open(db, relay.url(), new Timing(Duration.ofHours(1), Duration.ofHours(1)));
        Batch batch = batch(claim(vanishing), 1, "first part");
        batch.put(2, "Note", "x".repeat(9 << 20));
        relay.fallSilentInTransaction();
        var write = CompletableFuture.runAsync(() -> vanishing.write(List.of(batch)));
        await().until(relay::isSilent);

        Database database = open(db);
        Claim claim = database.seize("main");
        assertThat(read(claim)).isEmpty();
        assertThat(put(database, claim, 1, "new")).isNull();

        relay.heal();
        relay.cutAll();
        assertThatThrownBy(write::join).hasCauseInstanceOf(OutageException.class);
        vanishing.write(List.of(batch));
        assertThat(batch.refusal()).contains("new owner");
    }

    @OnDatabases
    void foreignTransactionThatBlocksAClaimIsReportedAndLeftAlone(TestDatabase db) throws SQLException {
        Database database = open(db, db.url(), new Timing(Duration.ofSeconds(20), Duration.ofSeconds(2)));
        patiently(() -> claim(database)).release();
        await().until(() -> db.query("SELECT count(owner) FROM eces_world").equals(List.of("0")));
        try (Connection connection = db.connect();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.executeUpdate("UPDATE eces_world SET next_entity = 5");
            assertThatThrownBy(() -> claim(database))
                    .isInstanceOf(OutageException.class)
                    .hasMessageContaining("transaction");
            connection.commit();
        }
        assertThat(patiently(() -> claim(database)).nextEntity()).isEqualTo(5);
    }

    @OnDatabases
    void heartbeatTellsAnIdleOwnerOfItsLoss(TestDatabase db) {
        Database database = open(db, db.url(), QUICK);
        Claim taken = claim(database);
        Claim putBack = database.claim("put back", Duration.ZERO);
        Claim kept = database.claim("kept", Duration.ZERO);
        put(database, putBack, 1, "a");
        List<String> reasons = new CopyOnWriteArrayList<>();
        taken.onLoss(reasons::add);

        open(db).seize("main");
        db.execute("UPDATE eces_world SET batch = 0 WHERE name = 'put back'");

        await().until(() -> !reasons.isEmpty() && putBack.isLost());
        assertThat(reasons).singleElement().asString().contains("new owner");
        assertThat(putBack.lossReason()).contains("older state");
        assertThat(put(database, kept, 1, "a")).isNull();
    }

    @OnDatabases
    void newOwnerReadsEveryBatchThatTheOldOneHadAcknowledged(TestDatabase db) {
        Database old = open(db, db.url(), new Timing(Duration.ofMillis(100), Duration.ofSeconds(10)));
        Database successor = open(db);
        for (int round = 0; round < 5; round++) {
            Claim claim = old.claim("world " + round, Duration.ZERO);
            AtomicLong acknowledged = new AtomicLong();
            var refusal = CompletableFuture.supplyAsync(() -> {
                String reason = null;
                while (reason == null) {
                    Batch batch = batch(claim, acknowledged.get(), "a");
                    untilSettled(old, batch);
                    reason = batch.refusal();
                    acknowledged.addAndGet(reason == null ? 1 : 0);
                }
                return reason;
            });
            await().until(() -> acknowledged.get() > 10);

            List<String> rows = read(successor.seize(claim.world()));
            assertThat(refusal.join()).contains("new owner");
            assertThat(rows)
                    .hasSizeGreaterThanOrEqualTo(acknowledged.intValue())
                    .isEqualTo(read(claim));
        }
    }

    private static void untilSettled(Database database, Batch batch) {
        while (!batch.isSettled()) {
            try {
                database.write(List.of(batch));
            } catch (OutageException e) {
                // The seizure may have ended its transaction.
            }
        }
    }

    /** Its transactions are long, and follow each other with next to no gap. */
    @OnDatabases
    void writerThatNeverPausesInAnotherProcessKeepsNobodyOut(TestDatabase db) {
        ChildJvm owner = OwnerProcess.start(db, Timing.DEFAULT);
        owner.send("flood");
        owner.awaitLine("flooding");

        Database database = open(db);
        NamedWorlds worlds = database.namedWorlds();
        for (int round = 0; round < 5; round++) {
            assertThat(worlds.create("guest")).isTrue();
            Claim claim = worlds.claim("guest", false);
            assertThat(put(database, claim, 1, "a")).isNull();
            claim.release();
            assertThat(worlds.delete("guest", false)).isTrue();
        }
        database.seize("main");

        assertThat(owner.awaitLine("refusal")).contains("new owner");
    }

    @OnDatabases(SQLITE)
    void signOfAWaiterThatDiedIsTakenDown(TestDatabase db) throws IOException {
        Database database = open(db);
        Claim claim = claim(database);
        Path sign = Files.createFile(Path.of(db.file() + "-waiting"));

        assertThat(put(database, claim, 1, "a")).isNull();
        assertThat(sign).doesNotExist();
    }

    @OnDatabases(POSTGRES)
    void seizureWaitsForASlowTransactionOfALivingOwner(TestDatabase db) {
        Database old = open(db);
        Batch moving = batch(claim(old), 1, "a");
        Batch staying = batch(old.claim("staying", Duration.ZERO), 1, "slow");
        Database successor = open(db);
        db.execute("CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS"
                + " 'BEGIN PERFORM pg_sleep(2); RETURN NEW; END';"
                + " CREATE TRIGGER slow BEFORE INSERT ON eces_component FOR EACH ROW WHEN (NEW.data = 'slow')"
                + " EXECUTE FUNCTION dawdle()");
        var write = CompletableFuture.runAsync(() -> old.write(List.of(moving, staying)));
        await().until(() -> write.isDone()
                || !db.query("SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'")
                        .isEmpty());

        assertThat(read(successor.seize("main"))).containsExactly("1|Note|a");
        write.join();
        assertThat(staying.refusal()).isNull();
    }

    @OnDatabases
    void ofStoresThatStartAtOnceAllGetTablesAndOneGetsTheWorld(TestDatabase db) throws Exception {
        int count = 4;
        CyclicBarrier together = new CyclicBarrier(count);
        List<Database> opened = new CopyOnWriteArrayList<>();
        db.closing(() -> opened.forEach(Database::close));
        Callable<Throwable> start = () -> {
            together.await();
            Database database = Database.open(Source.of(db.url()), true);
            opened.add(database);
            together.await(30, TimeUnit.SECONDS);
            return catchThrowable(() -> claim(database));
        };
        ExecutorService threads = Executors.newFixedThreadPool(count);
        db.closing(threads::shutdownNow);

        List<Throwable> failures = new ArrayList<>();
        for (Future<Throwable> outcome :
                threads.invokeAll(Stream.generate(() -> start).limit(count).toList())) {
            failures.add(outcome.get());
        }
        assertThat(failures)
                .filteredOn(Objects::nonNull)
                .hasSize(count - 1)
                .hasOnlyElementsOfType(WorldOwnedException.class);
    }

    @OnDatabases
    void claimAndReleaseLeaveTheDataAsItWas(TestDatabase db) {
        Database database = open(db);
        Batch batch = batch(claim(database), 1, "a");
        batch.putCall(1, "listener", "b");
        batch.nextEntity(7);
        database.write(List.of(batch));
        database.close();

        claim(open(db)).release();
        assertThat(db.contents()).containsExactly("main|1|7|1", "main|1|Note|a", "main|1|listener|b");
    }

    @OnDatabases(POSTGRES)
    void worldsTakeNoConnectionOrLockOfTheirOwn(TestDatabase db) {
        Database database = open(db, db.url(), QUICK);
        IntStream.range(0, 50).forEach(world -> read(database.claim("world " + world, Duration.ZERO)));

        await().untilAsserted(() -> assertThat(db.query("SELECT count(*), count(l.pid) FROM pg_stat_activity a"
                        + " LEFT JOIN pg_locks l USING (pid)"
                        + " WHERE datname = current_database() AND application_name = 'eces-store'"))
                .containsExactly("2|0"));
    }

    @OnDatabases
    void longestNamesFitAndOthersAreRefused(TestDatabase db) {
        Database database = open(db);
        String longest = new String(new Random(1).ints(200, 0x20000, 0x2a000).toArray(), 0, 200);
        Claim claim = database.claim(longest, Duration.ZERO);
        Batch batch = new Batch(claim);
        batch.put(1, longest, "{}");
        database.write(List.of(batch));
        assertThat(read(claim)).containsExactly("1|" + longest + "|{}");

        for (String name : List.of("", longest + "x", "a\nb", "a\0", "\ud800")) {
            assertThatThrownBy(() -> database.claim(name, Duration.ZERO))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("1 to 200 characters");
        }
    }
}
