package dev.eces.store.internal.database;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds or creates the tables. */
final class Schema {
    static final int FORMAT = 1;

    private static final List<String> TABLES = List.of("eces_world", "eces_component", "eces_call", "eces_owner");

    private Schema() {}

    /** Writes nothing if the tables are there, so that it needs no right to create any, and waits for no writer. */
    static void ensure(Session session, Dialect dialect, boolean initialize) throws SQLException {
        List<String> missing = new ArrayList<>();
        for (String table : TABLES) {
            if (!dialect.hasTable(session, table)) {
                missing.add(table);
            }
        }
        if (missing.isEmpty()) {
            return;
        }
        if (!missing.contains("eces_world")) {
            // A newer format may have done away with a table.
            Integer newest = session.first("SELECT max(format) FROM eces_world", row -> row.getInt(1));
            requireKnown(Objects.requireNonNullElse(newest, FORMAT), "A world", dialect);
        }
        String script = "dev/eces/store/schema/" + dialect.name() + "/V1__eces_store.sql";
        if (!initialize) {
            throw new UnusableDatabaseException("The store's tables " + missing + " are missing from "
                    + dialect.location() + ". Set initialize-schema to true, or add " + script
                    + " from the eces-store jar to your migrations.");
        }
        dialect.createTables(session, read(script));
    }

    static void requireKnown(int format, String subject, Dialect dialect) {
        if (format > FORMAT) {
            throw new UnusableDatabaseException(subject + " in " + dialect.location() + " has format " + format
                    + ", and this version of eces-store knows only format " + FORMAT
                    + ". Upgrade eces-store, or go back to a copy of the database from before the newer version ran.");
        }
    }

    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream("/" + resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
