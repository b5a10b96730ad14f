package dev.eces.store.internal.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A SQLite file, with a write-ahead log that is synced at each commit. */
final class SqliteDialect implements Dialect {
    private static final String NOW = "CAST((julianday('now') - 2440587.5) * 86400000 AS INTEGER)";
    private static final int BUSY = 5;

    /** CORRUPT, TOOBIG, CONSTRAINT and MISMATCH. */
    private static final Set<Integer> BAD_ROWS = Set.of(11, 18, 19, 20);

    private final Path file;
    private final @Nullable Object fileKey;
    private final LifeFiles lifeFiles;
    private final Turnstile turnstile;
    private final Timing timing;

    SqliteDialect(Session session, Timing timing) throws SQLException {
        String path = session.first("PRAGMA database_list", row -> row.getString("file"));
        if (path == null || path.isEmpty() || !Files.isRegularFile(Path.of(path))) {
            throw new UnusableDatabaseException(
                    "The store cannot use an in-memory or temporary SQLite database, which a restart would lose. "
                            + Source.SUPPORTED);
        }
        this.file = Path.of(path).toAbsolutePath();
        this.lifeFiles = new LifeFiles(file);
        this.turnstile = new Turnstile(file);
        this.timing = timing;
        try {
            this.fileKey = keyOf(file);
        } catch (IOException e) {
            throw new SQLException(e.toString(), e);
        }
    }

    @Override
    public String name() {
        return "sqlite";
    }

    @Override
    public String location() {
        return "the SQLite file " + file;
    }

    @Override
    public String advice(SQLException failure) {
        return isBusy(failure)
                ? ". Another process is inside a transaction on that file. If it is frozen, wake it or end it: SQLite"
                        + " cannot take the lock from it."
                : "";
    }

    @Override
    public boolean blamesRows(SQLException failure) {
        return BAD_ROWS.contains(failure.getErrorCode() & 0xff);
    }

    @Override
    public boolean hasOneWriter() {
        return true;
    }

    /** An open connection goes on writing to a file that was deleted or moved over, where no restart would look. */
    @Override
    public boolean wasReplaced() {
        try {
            return !Objects.equals(fileKey, keyOf(file));
        } catch (IOException e) {
            return e instanceof NoSuchFileException;
        }
    }

    private static @Nullable Object keyOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    @Override
    public void configure(Session session, Duration silence) throws SQLException {
        Connection connection = session.connection();
        if (!connection.getAutoCommit()) {
            connection.setAutoCommit(true);
            session.beforeClose(() -> connection.setAutoCommit(false));
        }
        set(session, "busy_timeout", timing.silenceOfHeartbeat().toMillis());
        useWriteAheadLog(session);
        set(session, "synchronous", 2);
        // On macOS, a plain sync leaves the data in the drive's cache.
        set(session, "fullfsync", 1);
        set(session, "cache_size", -16 * 1024);
        set(session, "wal_autocheckpoint", SqlitePages.betweenCheckpoints(session));
        set(session, "journal_size_limit", 64 << 20);
        // Transactions are begun in SQL, as the driver loses track of one that SQLite ends after an error.
        session.beforeClose(() -> Session.attempt(() -> session.ask("ROLLBACK")));
    }

    private static void set(Session session, String pragma, long value) throws SQLException {
        String before = session.ask("PRAGMA " + pragma);
        session.ask("PRAGMA " + pragma + " = " + value);
        session.beforeClose(() -> session.ask("PRAGMA " + pragma + " = " + before));
    }

    /** The mode belongs to the file, and stays. SQLite does not wait when two processes switch to it at once. */
    private void useWriteAheadLog(Session session) throws SQLException {
        long start = System.nanoTime();
        while (true) {
            try {
                SqlitePages.shrinkIfNew(session);
                if (session.ask("PRAGMA journal_mode = WAL").equals("wal")) {
                    return;
                }
                throw new SQLException("it cannot have a write-ahead log. Put it on a local disk.");
            } catch (SQLException e) {
                if (!isBusy(e)
                        || System.nanoTime() - start
                                > timing.silenceOfHeartbeat().toNanos()) {
                    throw e;
                }
                LockSupport.parkNanos(5_000_000);
            }
        }
    }

    private static boolean isBusy(SQLException failure) {
        return (failure.getErrorCode() & 0xff) == BUSY;
    }

    @Override
    public <T> T changing(Session session, Link.Work<T> work) throws SQLException {
        turnstile.letWaitersPass();
        // SQLite's own wait would not ask for a turn.
        session.ask("PRAGMA busy_timeout = 0");
        begin(session);
        session.ask("PRAGMA busy_timeout = " + timing.silenceOfHeartbeat().toMillis());
        T result = work.run(session);
        session.update("COMMIT");
        return result;
    }

    private void begin(Session session) throws SQLException {
        long start = System.nanoTime();
        boolean asked = false;
        try {
            while (true) {
                try {
                    session.ask("BEGIN IMMEDIATE");
                    return;
                } catch (SQLException e) {
                    if (!isBusy(e)
                            || System.nanoTime() - start
                                    > timing.silenceOfHeartbeat().toNanos()) {
                        throw e;
                    }
                    asked = true;
                    turnstile.ask();
                }
            }
        } finally {
            if (asked) {
                turnstile.stopAsking();
            }
        }
    }

    @Override
    public boolean hasTable(Session session, String table) throws SQLException {
        return session.first("SELECT name FROM sqlite_master WHERE name = ?", row -> true, table) != null;
    }

    @Override
    public void createTables(Session session, String script) throws SQLException {
        try (Statement statement = session.connection().createStatement()) {
            changing(session, unused -> statement.executeUpdate(script));
        }
    }

    @Override
    public String now() {
        return NOW;
    }

    @Override
    public void announce(Session session, Owner self) throws SQLException {
        try {
            lifeFiles.hold(self.id());
        } catch (IOException e) {
            throw new SQLException(e.toString(), e);
        }
        session.update(
                "INSERT INTO eces_owner (id, host, pid, expires) VALUES (?, ?, ?, " + NOW + " + ?)"
                        + " ON CONFLICT (id) DO UPDATE SET expires = excluded.expires",
                self.id(),
                self.host(),
                self.pid(),
                timing.lease().toMillis());
    }

    @Override
    public Presence presence(Session session, String owner) throws SQLException {
        boolean leased =
                session.first("SELECT 1 FROM eces_owner WHERE id = ? AND expires > " + NOW, row -> true, owner) != null;
        return lifeFiles.isHeld(owner) && leased ? Presence.ALIVE : Presence.GONE;
    }

    @Override
    public void withdraw() {
        lifeFiles.release();
    }

    @Override
    public boolean updateWorld(Session session, String world, String sql, Object... parameters) throws SQLException {
        return session.update(sql, parameters) > 0;
    }

    @Override
    public boolean deleteWorld(Session session, String world, String token) throws SQLException {
        if (session.update("DELETE FROM eces_world WHERE name = ? AND token = ?", world, token) == 0) {
            return false;
        }
        session.update("DELETE FROM eces_component WHERE world = ?", world);
        session.update("DELETE FROM eces_call WHERE world = ?", world);
        return true;
    }

    @Override
    public List<Batch> write(Session session, List<Batch> batches) throws SQLException {
        return changing(session, unused -> SqliteWrite.run(session, batches));
    }

    @Override
    public void stream(Session session, String sql, String world, RowSink sink) throws SQLException {
        try (ResultSet rows = session.bind(sql, world).executeQuery()) {
            while (rows.next()) {
                Dialect.deliver(rows, sink);
            }
        }
    }
}
