package dev.eces.store.internal.database;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The statements of one transaction of batches on SQLite. */
final class SqliteWrite {
    private static final String FENCE = "UPDATE eces_world SET batch = batch + 1, next_entity = max(next_entity, ?)"
            + " WHERE name = ? AND token = ? AND batch = ?";

    /** Bounds the driver's copy of the parameters. */
    private static final int ROWS_AT_ONCE = 1024;

    private SqliteWrite() {}

    static List<Batch> run(Session session, List<Batch> batches) throws SQLException {
        List<Batch> leftOut = new ArrayList<>(0);
        for (Batch batch : batches) {
            Claim claim = batch.claim();
            if (session.update(FENCE, batch.nextEntity(), claim.world(), claim.token(), claim.lastBatch()) == 0) {
                leftOut.add(batch);
                continue;
            }
            for (Change change : Change.ALL) {
                apply(session, change, claim.world(), batch.rows(change));
            }
        }
        return leftOut;
    }

    private static void apply(Session session, Change change, String world, List<Batch.Row> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        PreparedStatement statement = session.prepare(sqlOf(change));
        int added = 0;
        for (Batch.Row row : rows) {
            statement.setString(1, world);
            statement.setLong(2, row.id());
            if (change.hasName()) {
                statement.setString(3, row.name());
            }
            if (change.hasData()) {
                statement.setString(4, row.data());
            }
            statement.addBatch();
            if (++added % ROWS_AT_ONCE == 0 || added == rows.size()) {
                statement.executeBatch();
            }
        }
        // A bound text may be 50 MB long.
        statement.clearParameters();
    }

    private static String sqlOf(Change change) {
        return switch (change) {
            // Unlike a replacement, this leaves the index's pages alone when the row exists.
            case PUT ->
                "INSERT INTO eces_component (world, entity, type, data) VALUES (?, ?, ?, ?)"
                        + " ON CONFLICT (world, entity, type) DO UPDATE SET data = excluded.data";
            case DELETE -> "DELETE FROM eces_component WHERE world = ? AND entity = ? AND type = ?";
            case PUT_CALL ->
                "INSERT INTO eces_call (world, id, listener, data) VALUES (?, ?, ?, ?) ON CONFLICT (world, id)"
                        + " DO UPDATE SET listener = excluded.listener, data = excluded.data";
            case DELETE_CALL -> "DELETE FROM eces_call WHERE world = ? AND id = ?";
        };
    }
}
