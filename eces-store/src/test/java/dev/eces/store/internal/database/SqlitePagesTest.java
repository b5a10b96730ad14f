package dev.eces.store.internal.database;

import static dev.eces.store.internal.database.Fixtures.claim;
import static dev.eces.store.internal.database.Fixtures.open;
import static dev.eces.store.internal.database.Fixtures.put;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;

class SqlitePagesTest {

    @OnDatabases(SQLITE)
    void newFileGetsSmallPages(TestDatabase db) {
        Database database = open(db);
        put(database, claim(database), 1, "a");

        assertThat(db.query("PRAGMA page_size")).containsExactly("1024");
    }

    @OnDatabases(SQLITE)
    void fileThatExistsKeepsItsPages(TestDatabase db) {
        db.execute("PRAGMA page_size = 8192; VACUUM");

        Database database = open(db);
        put(database, claim(database), 1, "a");

        assertThat(db.query("PRAGMA page_size")).containsExactly("8192");
        assertThat(db.contents()).contains("main|1|Note|a");
    }

    @OnDatabases(SQLITE)
    void pageSizeInTheUrlIsKept(TestDatabase db) {
        Database database = open(db, db.url() + "?page_size=8192", Timing.DEFAULT);
        put(database, claim(database), 1, "a");

        assertThat(db.query("PRAGMA page_size")).containsExactly("8192");
    }
}
