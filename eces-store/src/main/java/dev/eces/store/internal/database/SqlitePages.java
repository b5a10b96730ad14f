package dev.eces.store.internal.database;

import java.sql.SQLException;

/**
 * The size of a SQLite file's pages. A write logs the whole page of each row that it changes, and components are small
 * and scattered, so small pages leave less to sync. Rows that are longer than a page pay for that.
 *
 * <p>Nothing relies on the size: a file that exists keeps its own, and so does a connection that was given one.
 */
final class SqlitePages {
    private static final int BYTES_A_PAGE = 1024;
    private static final int DEFAULT_BYTES_A_PAGE = 4096;

    /** What SQLite's default of 1,000 pages comes to with its default pages. */
    private static final int BYTES_BETWEEN_CHECKPOINTS = 1000 * DEFAULT_BYTES_A_PAGE;

    private SqlitePages() {}

    /** Must come before anything is written, the switch to a write-ahead log included. */
    static void shrinkIfNew(Session session) throws SQLException {
        if (session.ask("PRAGMA page_count").equals("0") && bytesAPage(session) == DEFAULT_BYTES_A_PAGE) {
            session.ask("PRAGMA page_size = " + BYTES_A_PAGE);
        }
    }

    static int betweenCheckpoints(Session session) throws SQLException {
        return BYTES_BETWEEN_CHECKPOINTS / bytesAPage(session);
    }

    private static int bytesAPage(Session session) throws SQLException {
        return Integer.parseInt(session.ask("PRAGMA page_size"));
    }
}
