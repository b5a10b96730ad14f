package dev.eces.store.internal.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/** What differs between the databases. An instance serves one {@link Database}. */
interface Dialect {
    /** The folder of its SQL in the jar. */
    String name();

    String location();

    /** Returns sentences to put after a failure's message, or "". */
    String advice(SQLException failure);

    /** Whether the failure of a write is due to the rows in it, so that it would come again, and others would pass. */
    boolean blamesRows(SQLException failure);

    /** Whether the database lets only one connection write at a time. */
    boolean hasOneWriter();

    /** Whether connections now reach something other than the database that was opened. */
    boolean wasReplaced();

    /** Sets up a new connection, and leaves it in auto-commit. */
    void configure(Session session, Duration silence) throws SQLException;

    /** Runs statements that write, when it is their turn. They may or may not share a transaction. */
    <T> T changing(Session session, Link.Work<T> work) throws SQLException;

    boolean hasTable(Session session, String table) throws SQLException;

    /** Runs the script as one transaction, and not while another process does. */
    void createTables(Session session, String script) throws SQLException;

    /** Returns an expression for the database's time in milliseconds, so that no two clocks are compared. */
    String now();

    /** Makes or renews this process's row in {@code eces_owner}, and its sign of life. */
    void announce(Session session, Owner self) throws SQLException;

    Presence presence(Session session, String owner) throws SQLException;

    /** Ends the sign of life. */
    void withdraw();

    /**
     * Runs an update of a world's row, if need be after ending a store's transaction that is stuck on that row.
     *
     * @return false if nothing was updated
     */
    boolean updateWorld(Session session, String world, String sql, Object... parameters) throws SQLException;

    /** Within {@link #changing}: deletes all rows of a world in one transaction, if it has the token. */
    boolean deleteWorld(Session session, String world, String token) throws SQLException;

    /** Commits the batches that pass their fence, in one transaction, and returns the others. */
    List<Batch> write(Session session, List<Batch> batches) throws SQLException;

    /** Runs a query whose one parameter is a world, and whose third column may be long, in bounded memory. */
    void stream(Session session, String sql, String world, RowSink sink) throws SQLException;

    /** Hands on the current row, and returns the length of its text. */
    static int deliver(ResultSet row, RowSink sink) throws SQLException {
        String data = row.getString(3);
        sink.accept(row.getLong(1), row.getString(2), data);
        return data.length();
    }
}
