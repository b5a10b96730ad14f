package dev.eces.bench.store;

import dev.eces.store.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Supplier;

/**
 * A table, in which a transfer is two guarded updates in one batch and a commit. On PostgreSQL each client has its own
 * connection. SQLite has one writer, and its clients are faster sharing a connection than polling for its lock.
 */
final class JdbcBank implements Bank {
    private final TestDatabase database;
    private final Supplier<Client> clients;

    JdbcBank(TestDatabase database) {
        this.database = database;
        database.execute("CREATE TABLE account (id INTEGER PRIMARY KEY, cents BIGINT NOT NULL)");
        database.execute("WITH RECURSIVE n(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM n WHERE id + 1 < " + ACCOUNTS
                + ") INSERT INTO account SELECT id, " + OPENING_CENTS + " FROM n");
        if (database.kind() == TestDatabase.Kind.SQLITE) {
            Client shared = connect();
            this.clients = () -> shared;
        } else {
            this.clients = ThreadLocal.withInitial(this::connect)::get;
        }
    }

    /** Opens a connection that syncs each commit, as the store's does. */
    static Connection syncing(TestDatabase database) throws SQLException {
        Connection connection = database.closing(database.connect());
        if (database.kind() == TestDatabase.Kind.SQLITE) {
            try (Statement settings = connection.createStatement()) {
                settings.execute("PRAGMA journal_mode = WAL");
                settings.execute("PRAGMA synchronous = FULL");
            }
        }
        connection.setAutoCommit(false);
        return connection;
    }

    private synchronized Client connect() {
        try {
            Connection connection = syncing(database);
            return new Client(
                    connection,
                    connection.prepareStatement(
                            "UPDATE account SET cents = cents + ? WHERE id = ? AND cents + ? >= 0"));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void transfer(int from, int to) throws SQLException {
        clients.get().transfer(from, to);
    }

    @Override
    public long[] close() {
        return database.query("SELECT cents FROM account").stream()
                .mapToLong(Long::parseLong)
                .toArray();
    }

    private record Client(Connection connection, PreparedStatement update) {
        /** In the order of the ids, or two transfers could deadlock. */
        synchronized void transfer(int from, int to) throws SQLException {
            add(Math.min(from, to), from < to ? -1 : 1);
            add(Math.max(from, to), from < to ? 1 : -1);
            int[] updated = update.executeBatch();
            if (updated[0] + updated[1] == 2) {
                connection.commit();
            } else {
                connection.rollback();
            }
        }

        private void add(int id, long cents) throws SQLException {
            update.setLong(1, cents);
            update.setInt(2, id);
            update.setLong(3, cents);
            update.addBatch();
        }
    }
}
