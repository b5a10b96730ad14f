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

    // A later part passes the fence that the first has moved, with a step of 0. It has no join, which, if planned
    // while there were few worlds, would go through all of them. The index's order is the order of locking.
    private static final String FENCE = """
            WITH given AS MATERIALIZED (
                SELECT jsonb_object_agg(name, jsonb_build_array(token, batch, next_entity, place)) AS worlds
                FROM unnest(?::text[], ?::text[], ?::bigint[], ?::bigint[]) WITH ORDINALITY
                    AS u (name, token, batch, next_entity, place)),
            passed AS (UPDATE eces_world w
                SET batch = w.batch + ?, next_entity = greatest(w.next_entity, (%1$s ->> 2)::bigint)
                WHERE w.name = ANY (?::text[]) AND w.token = (%1$s ->> 0) AND w.batch = (%1$s ->> 1)::bigint
                RETURNING w.name, (%1$s ->> 3)::integer AS place)
            """.formatted("(SELECT worlds FROM given) -> w.name");

    // "Is true" keeps it from becoming a join, so that it is one look-up in a hash table.
    private static final String IF_PASSED = "(u.world IN (SELECT name FROM passed)) IS TRUE";

    // Rows are found by a subquery and changed by their address. A join on the key that was planned while the table
    // was tiny would go through the whole index for each row.
    private static final String COMPONENT =
            "(SELECT ctid FROM eces_component c WHERE c.world = u.world AND c.entity = u.id AND c.type = u.name)";
    private static final String CALL = "(SELECT ctid FROM eces_call c WHERE c.world = u.world AND c.id = u.id)";

    private static final String UPDATE = """
            , put AS MATERIALIZED (SELECT u.*, %s AS address
                FROM unnest(?::text[], ?::bigint[], ?::text[], ?::text[]) WITH ORDINALITY
                    AS u (world, id, name, data, place) WHERE %s),
            updated AS (UPDATE eces_component c SET data = put.data FROM put
                WHERE c.ctid = put.address RETURNING put.place)
            """.formatted(COMPONENT, IF_PASSED);

    private final String settings;
    private final Timing timing;
    private final Map<Set<Change>, String> statements = new HashMap<>();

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
        int count = batches.size();
        String[] worlds = new String[count];
        String[] tokens = new String[count];
        long[] numbers = new long[count];
        long[] nextEntities = new long[count];
        for (int i = 0; i < count; i++) {
            Claim claim = batches.get(i).claim();
            worlds[i] = claim.world();
            tokens[i] = passedBefore == null || passedBefore.get(i) ? claim.token() : "";
            numbers[i] = claim.lastBatch() + (passedBefore == null ? 0 : 1);
            nextEntities[i] = batches.get(i).nextEntity();
        }
        List<Object> parameters =
                new ArrayList<>(List.of(worlds, tokens, numbers, nextEntities, passedBefore == null ? 1L : 0L, worlds));
        part.columns.forEach((change, columns) -> columns.addTo(parameters, change));

        PreparedStatement statement = session.bind(statementFor(part.columns.keySet()), parameters.toArray());
        statement.execute();
        statement.getMoreResults();
        BitSet passed = new BitSet(count);
        try (ResultSet places = statement.getResultSet()) {
            while (places.next()) {
                passed.set(places.getInt(1) - 1);
            }
        }
        statement.clearParameters();
        return passed;
    }

    private String statementFor(Set<Change> changes) {
        String known = statements.get(changes);
        if (known != null) {
            return known;
        }
        StringBuilder sql = new StringBuilder(settings + PostgresDialect.MARK + FENCE);
        for (Change change : changes) {
            sql.append(change == Change.PUT ? UPDATE : "")
                    .append(", do_")
                    .append(change)
                    .append(" AS (")
                    .append(sqlOf(change))
                    .append(')');
        }
        String statement = sql.append(" SELECT place FROM passed").toString();
        statements.put(Set.copyOf(changes), statement);
        return statement;
    }

    private static String sqlOf(Change change) {
        String full = "SELECT * FROM unnest(?::text[], ?::bigint[], ?::text[], ?::text[]) AS u (world, id, name, data)"
                + " WHERE " + IF_PASSED;
        return switch (change) {
            // Most rows exist, and an insert that conflicts costs far more than an update.
            case PUT ->
                "INSERT INTO eces_component (world, entity, type, data) SELECT world, id, name, data FROM put"
                        + " WHERE place NOT IN (SELECT place FROM updated)"
                        + " ON CONFLICT (world, entity, type) DO UPDATE SET data = excluded.data";
            case DELETE ->
                "DELETE FROM eces_component WHERE ctid = ANY (ARRAY(SELECT " + COMPONENT
                        + " FROM unnest(?::text[], ?::bigint[], ?::text[]) AS u (world, id, name) WHERE " + IF_PASSED
                        + "))";
            case PUT_CALL ->
                "INSERT INTO eces_call (world, id, listener, data) " + full
                        + " ON CONFLICT (world, id) DO UPDATE SET listener = excluded.listener, data = excluded.data";
            case DELETE_CALL ->
                "DELETE FROM eces_call WHERE ctid = ANY (ARRAY(SELECT " + CALL
                        + " FROM unnest(?::text[], ?::bigint[]) AS u (world, id) WHERE " + IF_PASSED + "))";
        };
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

        void addTo(List<Object> parameters, Change change) {
            long[] ids = new long[rows.size()];
            String[] names = new String[ids.length];
            String[] data = new String[ids.length];
            for (int i = 0; i < ids.length; i++) {
                Batch.Row row = rows.get(i);
                ids[i] = row.id();
                names[i] = row.name();
                data[i] = row.data();
            }
            parameters.add(worlds.toArray(new String[0]));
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
