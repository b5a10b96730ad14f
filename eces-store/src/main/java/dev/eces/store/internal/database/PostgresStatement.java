package dev.eces.store.internal.database;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The text of a write to PostgreSQL: a fence, and then each kind of change, for the worlds that passed the fence. Its
 * result is their places among the batches, from 1.
 *
 * <p>Most transactions have one world, whose rows need neither name it nor be checked one by one. That gives a tenth
 * more commits a second. Both forms must move the fence and change the rows alike.
 *
 * <p>The parameters are the fence's, and then an array for each column of each change.
 */
record PostgresStatement(boolean oneWorld, Set<Change> changes) {
    /** Takes the step, the next entity, the name, the token and the last batch. */
    private static final String FENCE_OF_ONE = """
            WITH passed AS (UPDATE eces_world SET batch = batch + ?, next_entity = greatest(next_entity, ?)
                WHERE name = ? AND token = ? AND batch = ? RETURNING name, 1 AS place)
            """;

    /**
     * Takes the names, tokens, last batches and next entities, the step, and the names again. It has no join, which, if
     * planned while there were few worlds, would go through all of them. The index's order is the order of locking.
     */
    private static final String FENCE_OF_MANY = """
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

    // Rows are found by a subquery and deleted by their address. A join on the key that was planned while the table
    // was tiny would go through the whole index for each row.
    private static final String COMPONENT =
            "(SELECT ctid FROM eces_component c WHERE c.world = u.world AND c.entity = u.id AND c.type = u.name)";
    private static final String CALL = "(SELECT ctid FROM eces_call c WHERE c.world = u.world AND c.id = u.id)";

    String sql() {
        StringBuilder sql = new StringBuilder(oneWorld ? FENCE_OF_ONE : FENCE_OF_MANY);
        for (Change change : Change.ALL) {
            if (changes.contains(change)) {
                sql.append(", do_" + change + " AS (" + sqlOf(change) + ")");
            }
        }
        return sql.append(" SELECT place FROM passed").toString();
    }

    /**
     * A later part passes the fence that the first has moved, with a step of 0.
     *
     * @param passedBefore null for the first part
     */
    List<Object> fenceParameters(List<Batch> batches, @Nullable BitSet passedBefore) {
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
        long step = passedBefore == null ? 1 : 0;
        return new ArrayList<>(
                oneWorld
                        ? List.<Object>of(step, nextEntities[0], worlds[0], tokens[0], numbers[0])
                        : List.<Object>of(worlds, tokens, numbers, nextEntities, step, worlds));
    }

    private String sqlOf(Change change) {
        String rows = rowsOf(change);
        return switch (change) {
            case PUT ->
                "INSERT INTO eces_component (world, entity, type, data) SELECT * FROM " + rows
                        + " ON CONFLICT (world, entity, type) DO UPDATE SET data = excluded.data";
            case DELETE ->
                "DELETE FROM eces_component WHERE ctid = ANY (ARRAY(SELECT " + COMPONENT + " FROM " + rows + "))";
            case PUT_CALL ->
                "INSERT INTO eces_call (world, id, listener, data) SELECT * FROM " + rows
                        + " ON CONFLICT (world, id) DO UPDATE SET listener = excluded.listener, data = excluded.data";
            case DELETE_CALL -> "DELETE FROM eces_call WHERE ctid = ANY (ARRAY(SELECT " + CALL + " FROM " + rows + "))";
        };
    }

    /** In the select list, arrays are unnested side by side as they are read. In FROM, each would be copied first. */
    private String rowsOf(Change change) {
        String columns = "unnest(?::bigint[]) AS id"
                + (change.hasName() ? ", unnest(?::text[]) AS name" : "")
                + (change.hasData() ? ", unnest(?::text[]) AS data" : "");
        return oneWorld
                ? "(SELECT passed.name AS world, " + columns + " FROM passed) u"
                : "(SELECT unnest(?::text[]) AS world, " + columns + ") u WHERE " + IF_PASSED;
    }
}
