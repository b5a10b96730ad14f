package dev.eces.store;

import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;

import dev.eces.store.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Keeps all writers out of a database, which can still be read. */
final class Stall implements AutoCloseable {
    private final Connection connection;

    Stall(TestDatabase database) {
        try {
            connection = database.connect();
            database.closing(this);
            try (Statement statement = connection.createStatement()) {
                statement.execute(
                        database.kind() == SQLITE
                                ? "BEGIN IMMEDIATE"
                                : "BEGIN; LOCK TABLE eces_world IN EXCLUSIVE MODE");
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    void end() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        end();
    }
}
