package dev.eces.store.internal.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/**
 * PostgreSQL 12 or later. Nothing is set for a session and no lock outlasts a transaction, so that a pooler may give
 * each transaction to another server process.
 */
final class PostgresDialect implements Dialect {
    /** Starts each statement of a write, so that a new owner ends only transactions of a store. */
    static final String MARK = "/* eces write */ ";

    private static final String NOW = "(extract(epoch FROM clock_timestamp()) * 1000)::bigint";
    private static final String SERVER_START = "(extract(epoch FROM pg_postmaster_start_time()) * 1000)::bigint";
    private static final String PRESENCE =
            "SELECT started, server_start = started AND expires > clock AND EXISTS (SELECT"
                    + " FROM pg_stat_activity a WHERE a.pid = o.backend AND a.datname = current_database()) AS connected,"
                    + " server_start <> started AND clock - started < ? AS restarted"
                    + " FROM eces_owner o, (SELECT " + SERVER_START + " AS started, " + NOW
                    + " AS clock) server WHERE id = ?";
    // A row's xmax is the transaction that has locked it. One that is at work will end by itself, and has other
    // worlds' batches in it, so only one is ended that waits: for its client, or for a lock.
    private static final String END_IF_STUCK = """
            SELECT CASE WHEN wait_event_type IN ('Client', 'Lock') AND clock_timestamp() - state_change > '1 s'
                THEN pg_terminate_backend(pid) END
            FROM pg_stat_activity WHERE starts_with(ltrim(query), ?)
                AND backend_xid = (SELECT xmax FROM eces_world WHERE name = ?)""";

    private static final String DELETE_WORLD = MARK + """
            WITH gone AS (DELETE FROM eces_world WHERE name = ? AND token = ? RETURNING name),
                components AS (DELETE FROM eces_component WHERE world = ? AND EXISTS (SELECT FROM gone)),
                calls AS (DELETE FROM eces_call WHERE world = ? AND EXISTS (SELECT FROM gone))
            SELECT 1 FROM gone""";

    /** Bad data, a constraint, a check option, a limit, an exception in a trigger, and damaged pages. */
    private static final Pattern BAD_ROWS = Pattern.compile("(22|23|44|54|P0)...|XX00[12]");

    private static final Duration LONGEST_RECOVERY = Duration.ofMinutes(5);
    private static final String LOCK_NOT_AVAILABLE = "55P03";
    private static final int OLDEST_VERSION = 12;
    private static final int FIRST_FETCH = 8;
    private static final int LARGEST_FETCH = 10_000;
    private static final int CHARACTERS_A_FETCH = 8 << 20;

    private final String location;
    private final Timing timing;
    private final PostgresWrite write;
    private long knownServerStart;
    private long knownSince;

    PostgresDialect(Session session, Timing timing) throws SQLException {
        this.timing = timing;
        this.write = new PostgresWrite(timing);
        String url = Source.withoutParameters(session.connection().getMetaData().getURL());
        this.location = "PostgreSQL at " + new Passwords(List.of()).hide(url);
        configure(session, timing.silence());
        int version = session.connection().getMetaData().getDatabaseMajorVersion();
        if (version < OLDEST_VERSION) {
            throw new UnusableDatabaseException("The store cannot use " + location + ", whose version is " + version
                    + ". Upgrade it to " + OLDEST_VERSION + " or later.");
        }
        String encoding = session.ask("SHOW server_encoding");
        if (!encoding.equals("UTF8") && !encoding.equals("SQL_ASCII")) {
            throw new UnusableDatabaseException("The store cannot use " + location + ", whose encoding " + encoding
                    + " lacks most characters. Create a database with ENCODING 'UTF8'.");
        }
    }

    @Override
    public String name() {
        return "postgresql";
    }

    @Override
    public String location() {
        return location;
    }

    @Override
    public String advice(SQLException failure) {
        return LOCK_NOT_AVAILABLE.equals(failure.getSQLState())
                ? ". Another session has locked the store's rows or tables. End its transaction."
                : "";
    }

    @Override
    public boolean blamesRows(SQLException failure) {
        return BAD_ROWS.matcher(String.valueOf(failure.getSQLState())).matches();
    }

    @Override
    public boolean hasOneWriter() {
        return false;
    }

    @Override
    public boolean wasReplaced() {
        return false;
    }

    @Override
    public void configure(Session session, Duration silence) throws SQLException {
        Connection connection = session.connection();
        int timeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, Math.toIntExact(silence.toMillis()));
        session.beforeClose(() -> connection.setNetworkTimeout(Runnable::run, timeout));
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(true);
        session.beforeClose(() -> connection.setAutoCommit(autoCommit));
        // The fence needs an update that waited for a row to look at it again, and not to fail.
        int isolation = connection.getTransactionIsolation();
        if (isolation != Connection.TRANSACTION_READ_COMMITTED) {
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            session.beforeClose(() -> connection.setTransactionIsolation(isolation));
        }
        session.beforeClose(() -> {
            if (!connection.getAutoCommit()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
        });
    }

    /** Each statement commits by itself, so that a process that freezes between two holds no lock. */
    @Override
    public <T> T changing(Session session, Link.Work<T> work) throws SQLException {
        return work.run(session);
    }

    @Override
    public boolean hasTable(Session session, String table) throws SQLException {
        return session.first("SELECT 1 WHERE to_regclass(?) IS NOT NULL", row -> true, table) != null;
    }

    /** Statements that are sent together are one transaction. "If not exists" alone fails in a race. */
    @Override
    public void createTables(Session session, String script) throws SQLException {
        session.ask("SELECT pg_advisory_xact_lock(hashtext('eces_world'));\n" + script);
    }

    @Override
    public String now() {
        return NOW;
    }

    @Override
    public void announce(Session session, Owner self) throws SQLException {
        session.update(
                "INSERT INTO eces_owner (id, host, pid, expires, backend, server_start)"
                        + " VALUES (?, ?, ?, " + NOW + " + ?, pg_backend_pid(), " + SERVER_START + ")"
                        + " ON CONFLICT (id) DO UPDATE SET expires = excluded.expires, backend = excluded.backend,"
                        + " server_start = excluded.server_start",
                self.id(),
                self.host(),
                self.pid(),
                timing.lease().toMillis());
    }

    @Override
    public Presence presence(Session session, String owner) throws SQLException {
        Presence presence = session.first(
                PRESENCE,
                row -> {
                    if (row.getBoolean("connected")) {
                        return Presence.ALIVE;
                    }
                    boolean awaited = row.getBoolean("restarted") && isNew(row.getLong("started"));
                    return awaited ? Presence.AWAITED : Presence.GONE;
                },
                LONGEST_RECOVERY.toMillis(),
                owner);
        return presence == null ? Presence.GONE : presence;
    }

    /** The server does not say when its recovery ended, so the grace runs from when this process first found it up. */
    private synchronized boolean isNew(long serverStart) {
        if (serverStart != knownServerStart) {
            knownServerStart = serverStart;
            knownSince = System.nanoTime();
        }
        return System.nanoTime() - knownSince < timing.grace().toNanos();
    }

    @Override
    public void withdraw() {
        // The sign of life is the connection.
    }

    @Override
    public boolean updateWorld(Session session, String world, String sql, Object... parameters) throws SQLException {
        try {
            PreparedStatement statement =
                    session.bind("SELECT set_config('lock_timeout', '500', true) IS NULL; " + sql, parameters);
            statement.execute();
            statement.getMoreResults();
            return statement.getUpdateCount() > 0;
        } catch (SQLException e) {
            if (!LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
                throw e;
            }
            boolean heldByAStore = session.first(END_IF_STUCK, row -> true, MARK, world) != null;
            if (!heldByAStore) {
                throw e;
            }
            return false;
        }
    }

    @Override
    public boolean deleteWorld(Session session, String world, String token) throws SQLException {
        return session.first(DELETE_WORLD, row -> true, world, token, world, world) != null;
    }

    @Override
    public List<Batch> write(Session session, List<Batch> batches) throws SQLException {
        return write.run(session, batches);
    }

    @Override
    public void stream(Session session, String sql, String world, RowSink sink) throws SQLException {
        // The driver uses a cursor only inside a transaction.
        Connection connection = session.connection();
        connection.setAutoCommit(false);
        // The index has the order. Limits that suit an application's requests do not suit reading a whole world.
        session.ask("SELECT set_config('enable_sort', 'off', true), set_config('statement_timeout', '0', true),"
                + " set_config('idle_in_transaction_session_timeout', '0', true)");
        PreparedStatement statement = session.bind(sql, world);
        statement.setFetchSize(FIRST_FETCH);
        try (ResultSet rows = statement.executeQuery()) {
            int fetch = FIRST_FETCH;
            int fetched = 0;
            long characters = 0;
            while (rows.next()) {
                characters += Dialect.deliver(rows, sink) + 1L;
                if (++fetched == fetch) {
                    // The rows so far are the only guide to the length of the next ones.
                    long fitting = (long) CHARACTERS_A_FETCH * fetched / characters;
                    fetch = (int) Math.max(1, Math.min(fitting, Math.min(LARGEST_FETCH, 8L * fetch)));
                    rows.setFetchSize(fetch);
                    fetched = 0;
                    characters = 0;
                }
            }
        }
        connection.setAutoCommit(true);
    }
}
