package dev.eces.store.internal.database;

import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A row of {@code eces_world}, with its owner's host and pid. */
record WorldRow(
        int format,
        long nextEntity,
        long batch,
        long claims,
        @Nullable String token,
        @Nullable String owner,
        long since,
        @Nullable String host,
        long pid,
        boolean named) {

    static @Nullable WorldRow read(Session session, String world) throws SQLException {
        return session.first(
                "SELECT w.format, w.next_entity, w.batch, w.claims, w.token, w.owner, w.since, o.host, o.pid, w.named"
                        + " FROM eces_world w LEFT JOIN eces_owner o ON o.id = w.owner WHERE w.name = ?",
                row -> new WorldRow(
                        row.getInt(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getString(5),
                        row.getString(6),
                        row.getLong(7),
                        row.getString(8),
                        row.getLong(9),
                        row.getBoolean(10)),
                world);
    }

    String describeOwner() {
        if (owner == null || host == null) {
            return "a process that has since ended or given it up";
        }
        return (Owner.isInThisProcess(owner) ? "another store in this process, pid " : "the process with pid ") + pid
                + " on host " + host + ", since " + Instant.ofEpochMilli(since).truncatedTo(ChronoUnit.SECONDS);
    }
}
