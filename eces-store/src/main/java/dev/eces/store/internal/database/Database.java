package dev.eces.store.internal.database;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A SQLite file or a PostgreSQL database, for any number of worlds. It has one thread, and keeps one connection to SQLite
 * or two to PostgreSQL, with one more while worlds are being read.
 */
public final class Database implements AutoCloseable {
    private final Dialect dialect;
    private final Timing timing;
    private final Link writer;
    private final Link reader;
    private final Ownership ownership;
    private final NamedWorlds namedWorlds;
    private final Heartbeat heartbeat;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** When, by the JVM's clock, the write that is under way counts as hung. */
    private volatile @Nullable Long writeDeadline;

    private Database(Source source, Dialect dialect, Timing timing) {
        this.dialect = dialect;
        this.timing = timing;
        this.writer = new Link(source, dialect, timing.silence());
        this.reader = new Link(source, dialect, timing.silence());
        // SQLite has one writer at a time, and a queue for the connection is cheaper than polling for its lock.
        Link control = dialect.hasOneWriter() ? writer : new Link(source, dialect, timing.silenceOfHeartbeat());
        this.ownership = new Ownership(this, dialect, timing, control);
        this.namedWorlds =
                new NamedWorlds(dialect, ownership, timing, control, dialect.hasOneWriter() ? writer : reader);
        this.heartbeat = new Heartbeat(timing.beat(), this::beat);
    }

    /**
     * Connects, and finds or creates the tables.
     *
     * @throws UnusableDatabaseException if it is of another kind or in memory, or lacks tables that may not be created
     * @throws OutageException if it cannot be reached
     */
    public static Database open(Source source, boolean initializeSchema) {
        return open(source, initializeSchema, Timing.DEFAULT);
    }

    /** Opens it with other limits of time, for tests. */
    public static Database open(Source source, boolean initializeSchema, Timing timing) {
        Database database = new Database(source, recognize(source, timing), timing);
        database.writer.run(
                "set up the store's tables in", session -> Schema.ensure(session, database.dialect, initializeSchema));
        database.heartbeat.start();
        return database;
    }

    private static Dialect recognize(Source source, Timing timing) {
        try (Session session = new Session(source.connect())) {
            String product = session.connection().getMetaData().getDatabaseProductName();
            return switch (product) {
                case "SQLite" -> new SqliteDialect(session, timing);
                case "PostgreSQL" -> new PostgresDialect(session, timing);
                default ->
                    throw new UnusableDatabaseException("The store cannot use " + product + ". " + Source.SUPPORTED);
            };
        } catch (SQLException e) {
            throw new OutageException(
                    "Cannot connect to " + source + ": " + source.passwords().hide(String.valueOf(e.getMessage()))
                            + "\nCheck the URL, the user and the password, and that the server runs or the file's"
                            + " folder exists.",
                    source.passwords().hide(e));
        }
    }

    /** Returns, for instance, "the SQLite file /srv/eces.db" or "PostgreSQL at jdbc:postgresql://db/app". */
    public String location() {
        return dialect.location();
    }

    public boolean isPostgres() {
        return dialect instanceof PostgresDialect;
    }

    public NamedWorlds namedWorlds() {
        return namedWorlds;
    }

    /**
     * Becomes the owner of a world, and creates it if it is new. For a few seconds after a restart of PostgreSQL, it
     * waits to see whether the last owner comes back, however short the given wait.
     *
     * @throws WorldOwnedException if a living owner still has it after the wait
     * @throws UnusableDatabaseException if its format is newer than this code
     * @throws OutageException if the database still fails after the wait
     */
    public Claim claim(String world, Duration waitForOwner) {
        return new Claimant(ownership, timing, world, false, location()).claim(waitForOwner, false);
    }

    /** Takes a world at once, even from a living owner, for a caller that knows by other means who should have it. */
    public Claim seize(String world) {
        return new Claimant(ownership, timing, world, false, location()).claim(Duration.ZERO, true);
    }

    /**
     * Commits batches, at most one for each world, in one transaction. One thread calls it at a time. When it returns,
     * each batch is on disk or has a {@link Batch#refusal}. An empty batch is checked like any other.
     *
     * @throws OutageException if it is not known what became of them. Call it again with the same batches, to which those
     *     of further worlds may be added; none is written twice
     * @throws RefusedRowsException if a row is at fault. Each batch may be tried again, in other company
     */
    public void write(List<Batch> batches) {
        List<Batch> due = new ArrayList<>(batches.size());
        Set<Batch> triedBefore = new HashSet<>();
        for (Batch batch : batches) {
            if (isDue(batch)) {
                due.add(batch);
                if (batch.claim().begin(batch)) {
                    triedBefore.add(batch);
                }
            }
        }
        if (due.isEmpty()) {
            return;
        }
        Map<Batch, String> refusals = Map.of();
        try {
            refusals = writer.use("write to", session -> commit(session, due, triedBefore));
        } catch (OutageException e) {
            if (!dialect.wasReplaced()) {
                throw e.getCause() instanceof SQLException cause && dialect.blamesRows(cause)
                        ? new RefusedRowsException(e)
                        : e;
            }
        }
        boolean replaced = dialect.wasReplaced();
        for (Batch batch : due) {
            String refusal = replaced ? batch.claim().explain(null) : refusals.get(batch);
            if (refusal == null) {
                batch.markWritten();
            } else {
                batch.refuse(refusal);
                batch.claim().lose(refusal);
            }
        }
    }

    private boolean isDue(Batch batch) {
        if (!batch.claim().belongsTo(this)) {
            throw new IllegalArgumentException("The batch's claim was made on another Database.");
        }
        String obstacle = batch.claim().obstacle();
        if (obstacle != null && !batch.isSettled()) {
            batch.refuse(obstacle);
        }
        return !batch.isSettled();
    }

    private Map<Batch, String> commit(Session session, List<Batch> batches, Set<Batch> triedBefore)
            throws SQLException {
        writeDeadline = System.nanoTime() + timing.patienceWith(batches).toNanos();
        List<Batch> leftOut;
        try {
            leftOut = dialect.write(session, batches);
        } finally {
            writeDeadline = null;
        }
        Map<Batch, String> refusals = new LinkedHashMap<>();
        for (Batch batch : leftOut) {
            Claim claim = batch.claim();
            WorldRow row = WorldRow.read(session, claim.world());
            boolean committedBefore = triedBefore.contains(batch)
                    && row != null
                    && claim.token().equals(row.token())
                    && row.batch() == claim.lastBatch() + 1;
            if (!committedBefore) {
                refusals.put(batch, claim.explain(row));
            }
        }
        return refusals;
    }

    void read(String sql, String world, RowSink sink) {
        AtomicBoolean begun = new AtomicBoolean();
        Link.Task reading = session -> dialect.stream(session, sql, world, (id, name, data) -> {
            begun.setPlain(true);
            sink.accept(id, name, data);
        });
        try {
            reader.run("read from", reading);
        } catch (OutageException failure) {
            if (begun.getPlain()) {
                throw failure;
            }
            // A connection that has gone stale fails once.
            reader.run("read from", reading);
        }
    }

    void release(Claim claim) {
        ownership.release(claim);
    }

    private void beat() {
        // A socket's timeout covers only reading. Sending to a server that has stopped reading would block for ever.
        Long deadline = writeDeadline;
        if (deadline != null && System.nanoTime() - deadline > 0) {
            writer.abort();
        }
        reader.dropIfIdle();
        ownership.beat();
    }

    /** Releases all claims, and gives back the connections. It does not throw in an outage. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            heartbeat.stop();
            reader.close();
            if (!dialect.hasOneWriter()) {
                writer.close();
            }
            ownership.close();
        }
    }
}
