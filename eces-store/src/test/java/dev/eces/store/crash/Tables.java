package dev.eces.store.crash;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.awaitility.Awaitility.await;

import dev.eces.store.crash.Books.Answer;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What the database holds of a world at one moment: the components, and the listener of each pending call. */
record Tables(List<Row> rows, List<String> calls) {
    static final Tables EMPTY = new Tables(List.of(), List.of());

    /** For a child that is alive and at rest. */
    static Tables read(TestDatabase database, int world) throws SQLException {
        try (Connection connection = database.connect()) {
            return read(connection, world);
        }
    }

    static List<Tables> readAfterKill(TestDatabase database, Path folder, int worlds) throws SQLException, IOException {
        if (database.kind() == TestDatabase.Kind.POSTGRES) {
            try (Connection connection = database.connect()) {
                // The server may still be carrying out a commit that the child sent.
                await().atMost(Duration.ofMinutes(1))
                        .pollInSameThread()
                        .pollDelay(Duration.ZERO)
                        .pollInterval(Duration.ofMillis(5))
                        .until(() -> isAlone(connection));
                return readAll(connection, worlds);
            }
        }
        // Opening the file itself would recover it, and that is for the next child to do.
        Path copy = Files.copy(database.file(), folder.resolve("copy.db"), REPLACE_EXISTING);
        Path log = Path.of(database.file() + "-wal");
        if (Files.exists(log)) {
            Files.copy(log, folder.resolve("copy.db-wal"), REPLACE_EXISTING);
        }
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + copy + "?synchronous=OFF")) {
            return readAll(connection, worlds);
        }
    }

    private static boolean isAlone(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet others = statement.executeQuery("SELECT 1 FROM pg_stat_activity WHERE pid <> pg_backend_pid()"
                        + " AND datname = current_database() AND backend_type = 'client backend'")) {
            return !others.next();
        }
    }

    private static List<Tables> readAll(Connection connection, int worlds) throws SQLException {
        List<Tables> all = new ArrayList<>();
        for (int world = 0; world < worlds; world++) {
            all.add(read(connection, world));
        }
        return all;
    }

    private static Tables read(Connection connection, int world) throws SQLException {
        String ofWorld = " WHERE world = '" + Child.nameOf(world) + "'";
        List<Row> rows = new ArrayList<>();
        List<String> calls = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            try (ResultSet found = statement.executeQuery("SELECT entity, type, data FROM eces_component" + ofWorld)) {
                while (found.next()) {
                    rows.add(Row.parse(found.getLong(1), found.getString(2), found.getString(3)));
                }
            }
            try (ResultSet found = statement.executeQuery("SELECT listener FROM eces_call" + ofWorld)) {
                while (found.next()) {
                    calls.add(found.getString(1));
                }
            }
        }
        return new Tables(rows, calls);
    }

    List<Row> all(String type) {
        return rows.stream().filter(row -> row.type().equals(type)).toList();
    }

    List<Row> papers(String type, int teller) {
        return all(type).stream().filter(row -> row.get("teller") == teller).toList();
    }

    Row byKey(String type, long key) {
        return all(type).stream()
                .filter(row -> row.get("key") == key)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + type + " has the key " + key));
    }

    long transfers(int teller) {
        return byKey("Teller", teller).get("transfers");
    }

    Row tally(Answer answer, int teller) {
        return byKey("Tally", answer.key(teller));
    }

    /** Returns for how many events the listener's answer is not there yet. */
    long owed(Answer answer, int teller) {
        return answer.events(transfers(teller)) - tally(answer, teller).get("cents");
    }

    boolean hasHeldEvents() {
        return calls.contains("");
    }
}
