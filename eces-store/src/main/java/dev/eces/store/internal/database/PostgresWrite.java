package dev.eces.store.internal.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One transaction of batches on PostgreSQL. As a rule it is one round trip, which also means that a process that freezes
 * holds no lock. Only what is too large for that is sent in parts.
 */
final class PostgresWrite {
    /** Far below the gigabyte that a message may have, and quickly done. */
    private static final long CHARACTERS_A_PART = 8 << 20;

    /** What a row counts for beside its texts, so that a part's rows are bounded too. */
    private static final int ROW_WEIGHT = 128;

    private final String settings;
    private final Timing timing;
    private final Map<PostgresStatement, String> texts = new HashMap<>();

    PostgresWrite(Timing timing) {
        this.timing = timing;
        // The plan is made once, perhaps while the tables are empty, so all but look-ups by key are ruled out.
        // Results have a fixed width: after any other, the driver would end the transaction between the statements.
        this.settings = PostgresDialect.MARK + "SELECT concat("
                + "set_config('plan_cache_mode', 'force_generic_plan', true),"
                + " set_config('enable_seqscan', 'off', true), set_config('enable_hashjoin', 'off', true),"
                + " set_config('enable_mergejoin', 'off', true), set_config('enable_material', 'off', true),"
                + " set_config('enable_bitmapscan', 'off', true),"
                + " set_config('lock_timeout', '" + timing.silence().toMillis() / 2 + "', true),"
                + " set_config('idle_in_transaction_session_timeout', '"
                + timing.silence().toMillis() + "', true),"
                + " CASE current_setting('synchronous_commit') WHEN 'off'"
                + " THEN set_config('synchronous_commit', 'on', true) END) IS NULL; ";
    }

    List<Batch> run(Session session, List<Batch> batches) throws SQLException {
        List<Part> parts = split(batches);
        BitSet passed = parts.size() == 1 && parts.get(0).weight <= CHARACTERS_A_PART
                ? send(session, batches, null, parts.get(0))
                : sendInParts(session, batches, parts);
        List<Batch> leftOut = new ArrayList<>(0);
        for (int i = passed.nextClearBit(0); i < batches.size(); i = passed.nextClearBit(i + 1)) {
            leftOut.add(batches.get(i));
        }
        return leftOut;
    }

    private BitSet sendInParts(Session session, List<Batch> batches, List<Part> parts) throws SQLException {
        Connection connection = session.connection();
        int timeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, (int)
                Math.min(Integer.MAX_VALUE, timing.patienceWith(batches).toMillis()));
        connection.setAutoCommit(false);
        BitSet passed = send(session, batches, null, parts.get(0));
        for (Part part : parts.subList(1, parts.size())) {
            send(session, batches, passed, part);
        }
        connection.commit();
        connection.setAutoCommit(true);
        connection.setNetworkTimeout(Runnable::run, timeout);
        return passed;
    }

    private static List<Part> split(List<Batch> batches) {
        Part part = new Part();
        List<Part> parts = new ArrayList<>(List.of(part));
        for (Batch batch : batches) {
            for (Change change : Change.ALL) {
                for (Batch.Row row : batch.rows(change)) {
                    long weight = row.characters() + ROW_WEIGHT;
                    if (part.weight > 0 && part.weight + weight > CHARACTERS_A_PART) {
                        part = new Part();
                        parts.add(part);
                    }
                    part.add(change, batch.claim().world(), row, weight);
                }
            }
        }
        return parts;
    }

    /**
     * Returns the places of the batches that passed the fence.
     *
     * @param passedBefore null for the first part
     */
    private BitSet send(Session session, List<Batch> batches, @Nullable BitSet passedBefore, Part part)
            throws SQLException {
        PostgresStatement form = new PostgresStatement(batches.size() == 1, Set.copyOf(part.columns.keySet()));
        List<Object> parameters = form.fenceParameters(batches, passedBefore);
        part.columns.forEach((change, columns) -> columns.addTo(parameters, change, form.oneWorld()));
        String text = texts.computeIfAbsent(form, unused -> settings + PostgresDialect.MARK + form.sql());

        PreparedStatement statement = session.bind(text, parameters.toArray());
        statement.execute();
        statement.getMoreResults();
        BitSet passed = new BitSet(batches.size());
        try (ResultSet places = statement.getResultSet()) {
            while (places.next()) {
                passed.set(places.getInt(1) - 1);
            }
        }
        statement.clearParameters();
        return passed;
    }

    /** The rows of one statement. */
    private static final class Part {
        final Map<Change, Columns> columns = new EnumMap<>(Change.class);
        long weight;

        void add(Change change, String world, Batch.Row row, long rowWeight) {
            Columns target = columns.computeIfAbsent(change, unused -> new Columns());
            target.worlds.add(world);
            target.rows.add(row);
            weight += rowWeight;
        }
    }

    /** Rows of one kind, which travel as one array for each column. */
    private static final class Columns {
        final List<String> worlds = new ArrayList<>();
        final List<Batch.Row> rows = new ArrayList<>();

        void addTo(List<Object> parameters, Change change, boolean oneWorld) {
            long[] ids = new long[rows.size()];
            String[] names = new String[ids.length];
            String[] data = new String[ids.length];
            for (int i = 0; i < ids.length; i++) {
                Batch.Row row = rows.get(i);
                ids[i] = row.id();
                names[i] = row.name();
                data[i] = row.data();
            }
            if (!oneWorld) {
                parameters.add(worlds.toArray(new String[0]));
            }
            parameters.add(ids);
            if (change.hasName()) {
                parameters.add(names);
            }
            if (change.hasData()) {
                parameters.add(data);
            }
        }
    }
}
