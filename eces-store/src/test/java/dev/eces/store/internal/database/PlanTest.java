package dev.eces.store.internal.database;

import static dev.eces.store.internal.database.Fixtures.batch;
import static dev.eces.store.internal.database.Fixtures.claim;
import static dev.eces.store.internal.database.Fixtures.open;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Timeout;

/** PostgreSQL plans a write once, perhaps on tiny tables. Each case writes a world both alone and beside another. */
@Timeout(120)
class PlanTest {
    @OnDatabases(POSTGRES)
    void planMadeOnEmptyTablesStillFindsRowsByKey(TestDatabase db) {
        Database database = open(db);
        Claim claim = claim(database);
        Claim other = database.claim("other", Duration.ZERO);
        db.execute("VACUUM ANALYZE");

        assertGrowthScansNothing(db, database, claim, other);
    }

    @OnDatabases(POSTGRES)
    void planMadeOnTablesOfOneRowStillFindsRowsByKey(TestDatabase db) {
        Database database = open(db);
        Claim claim = claim(database);
        Claim other = database.claim("other", Duration.ZERO);
        Batch first = new Batch(claim);
        first.put(-2, "Note", "a");
        first.putCall(-2, "listener", "a");
        database.write(List.of(first));
        db.execute("VACUUM ANALYZE");

        assertGrowthScansNothing(db, database, claim, other);
    }

    private static void assertGrowthScansNothing(TestDatabase db, Database database, Claim claim, Claim other) {
        for (int round = 0; round < 50; round++) {
            Batch batch = new Batch(claim);
            for (int id = round * 100; round >= 20 && id < round * 100 + 100; id++) {
                batch.put(id, "Note", "a");
                batch.putCall(id, "listener", "a");
            }
            batch.delete(-1, "Note");
            batch.deleteCall(-1);
            batch.put(-2, "Note", "a");
            batch.putCall(-2, "listener", "a");
            database.write(round % 2 == 0 ? List.of(batch) : List.of(batch, new Batch(other)));
        }
        database.close();

        String statistics = " FROM pg_stat_user_tables WHERE relname IN ('eces_call', 'eces_component')";
        await().until(() -> db.query("SELECT sum(n_tup_ins)" + statistics).equals(List.of("6002")));
        assertThat(Long.parseLong(db.query("SELECT sum(seq_tup_read + idx_tup_fetch)" + statistics)
                        .get(0)))
                .isLessThan(200);
    }

    @OnDatabases(POSTGRES)
    void fenceFindsItsWorldsByKeyWheneverItWasPlanned(TestDatabase db) {
        Timing noHeartbeat = new Timing(Duration.ofHours(1), Duration.ofSeconds(30));
        Database early = open(db, db.url(), noHeartbeat);
        db.execute("ALTER TABLE eces_world SET (autovacuum_enabled = off)");
        List<Claim> first = List.of(claim(early), early.claim("beside the first", Duration.ZERO));
        Database late = open(db, db.url(), noHeartbeat);
        List<Claim> second = List.of(late.claim("second", Duration.ZERO), late.claim("beside it", Duration.ZERO));
        db.execute("VACUUM ANALYZE");
        writeAloneAndTogether(early, first, 12);

        db.execute("INSERT INTO eces_world (name, format) SELECT 'world ' || n, 1 FROM generate_series(1, 5000) n");
        writeAloneAndTogether(early, first, 20);
        writeAloneAndTogether(late, second, 20);
        // Closing would look for their worlds. A server process reports its statistics when it ends.
        db.query("SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity"
                + " WHERE application_name = 'eces-store' AND datname = current_database()");

        String statistics = " FROM pg_stat_user_tables WHERE relname = 'eces_world'";
        int claimsAndFences = 4 + 3 * (12 + 20 + 20);
        await().until(() -> db.query("SELECT n_tup_upd" + statistics).equals(List.of("" + claimsAndFences)));
        assertThat(Long.parseLong(db.query("SELECT seq_tup_read + idx_tup_fetch" + statistics)
                        .get(0)))
                .isLessThan(500);
    }

    private static void writeAloneAndTogether(Database database, List<Claim> two, int rounds) {
        for (int round = 0; round < rounds; round++) {
            database.write(List.of(batch(two.get(0), 1, "a")));
            database.write(two.stream().map(claim -> batch(claim, 1, "a")).toList());
        }
    }
}
