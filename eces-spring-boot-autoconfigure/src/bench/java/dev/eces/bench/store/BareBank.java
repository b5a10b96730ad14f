package dev.eces.bench.store;

import dev.eces.store.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * A group commit of the store's rows with none of its promises, which shows what the database allows: one writer, and
 * one upsert for each changed row, which on PostgreSQL are all one statement.
 */
final class BareBank implements Bank {
    private static final String UPSERT = "INSERT INTO bare %s ON CONFLICT (entity) DO UPDATE SET data = excluded.data";

    private final TestDatabase database;
    private final boolean postgres;
    private final Connection connection;
    private final PreparedStatement upsert;
    private final Thread writer = new Thread(this::write);

    // Guarded by this.
    private final long[] cents = new long[ACCOUNTS];
    private Group gathering = new Group();
    private boolean closed;

    private static final class Group {
        final Map<Integer, Long> rows = new HashMap<>();
        final CompletableFuture<Void> written = new CompletableFuture<>();
    }

    BareBank(TestDatabase database) {
        this.database = database;
        this.postgres = database.kind() == TestDatabase.Kind.POSTGRES;
        database.execute("CREATE TABLE bare (entity INTEGER PRIMARY KEY, data TEXT NOT NULL)");
        try {
            connection = JdbcBank.syncing(database);
            upsert = connection.prepareStatement(
                    UPSERT.formatted(postgres ? "SELECT * FROM unnest(?::int[], ?::text[])" : "VALUES (?, ?)"));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        Arrays.fill(cents, OPENING_CENTS);
        for (int account = 0; account < ACCOUNTS; account++) {
            gathering.rows.put(account, OPENING_CENTS);
        }
        writer.start();
    }

    @Override
    public void transfer(int from, int to) {
        Group group;
        synchronized (this) {
            group = gathering;
            int amount = cents[from] > 0 ? 1 : 0;
            cents[from] -= amount;
            cents[to] += amount;
            group.rows.put(from, cents[from]);
            group.rows.put(to, cents[to]);
            notifyAll();
        }
        group.written.join();
    }

    private void write() {
        for (Group group = take(); group != null; group = take()) {
            try {
                upsert(group.rows);
                connection.commit();
                group.written.complete(null);
            } catch (SQLException e) {
                group.written.completeExceptionally(e);
            }
        }
    }

    private synchronized Group take() {
        try {
            while (gathering.rows.isEmpty() && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        Group taken = gathering;
        gathering = new Group();
        return taken.rows.isEmpty() ? null : taken;
    }

    private void upsert(Map<Integer, Long> rows) throws SQLException {
        if (postgres) {
            Object[] data = rows.values().stream().map(BareBank::json).toArray();
            upsert.setArray(1, connection.createArrayOf("int", rows.keySet().toArray()));
            upsert.setArray(2, connection.createArrayOf("text", data));
            upsert.executeUpdate();
            return;
        }
        for (Map.Entry<Integer, Long> row : rows.entrySet()) {
            upsert.setInt(1, row.getKey());
            upsert.setString(2, json(row.getValue()));
            upsert.addBatch();
        }
        upsert.executeBatch();
    }

    private static String json(long cents) {
        return "{\"cents\":" + cents + "}";
    }

    @Override
    public long[] close() throws InterruptedException {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        writer.join();
        return database.query("SELECT data FROM bare").stream()
                .mapToLong(data -> Long.parseLong(data.replaceAll("\\D", "")))
                .toArray();
    }
}
