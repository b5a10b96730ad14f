package dev.eces.store.crash;

import static org.awaitility.Awaitility.await;

import dev.eces.store.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/**
 * Keeps every write out of the database. A write that has left the process survives a kill even before its sync, so
 * without this an answer that came a moment too early would hardly ever show.
 */
final class Stall implements AutoCloseable {
    private static final String END_WAITERS = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
            + " WHERE datname = current_database() AND wait_event_type = 'Lock'";

    private final TestDatabase database;
    private final Connection connection;

    Stall(TestDatabase database) throws SQLException {
        this.database = database;
        this.connection = database.connect();
        try (Statement statement = connection.createStatement()) {
            statement.execute(
                    database.kind() == TestDatabase.Kind.SQLITE
                            ? "BEGIN IMMEDIATE"
                            : "BEGIN; LOCK TABLE eces_world IN EXCLUSIVE MODE");
        }
    }

    /** For when the child is dead. PostgreSQL would still commit the write that waits, so that is ended first. */
    @Override
    public void close() throws SQLException {
        try (connection) {
            if (database.kind() == TestDatabase.Kind.POSTGRES) {
                await().pollInterval(Duration.ofMillis(5))
                        .until(() -> database.query(END_WAITERS).isEmpty());
            }
        }
    }
}
