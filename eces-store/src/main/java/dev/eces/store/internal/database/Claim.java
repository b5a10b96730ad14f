package dev.eces.store.internal.database;

import dev.eces.store.internal.text.Texts;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The right to write one world, until it is released or lost. Any thread may use it. */
public final class Claim {
    private static final Logger log = LoggerFactory.getLogger(Claim.class);

    private final Database database;
    private final String world;
    private final String token;
    private final boolean named;
    private final long ordinal;
    private final long nextEntity;
    private final CompletableFuture<String> loss = new CompletableFuture<>();
    private volatile boolean released;

    // Only the writing thread changes these two.
    private volatile long lastBatch;
    private @Nullable Batch underWay;

    Claim(Database database, String world, String token, WorldRow row) {
        this.database = database;
        this.world = world;
        this.token = token;
        this.named = row.named();
        this.ordinal = row.claims();
        this.nextEntity = row.nextEntity();
        this.lastBatch = row.batch();
    }

    public String world() {
        return world;
    }

    /** Returns the highest {@link Batch#nextEntity(long)} that was written before this claim, or 0. */
    public long nextEntity() {
        return nextEntity;
    }

    /**
     * Streams the world's components, ordered by entity and type. Reads of one database take turns, and a sink must not
     * start another. What the sink throws is passed on.
     *
     * @throws OutageException perhaps after some rows
     */
    public void readComponents(RowSink sink) {
        database.read(
                "SELECT entity, type, data FROM eces_component WHERE world = ? ORDER BY entity, type", world, sink);
    }

    /** Streams the pending listener calls, ordered by id, as {@link #readComponents} does. */
    public void readCalls(CallSink sink) {
        database.read("SELECT id, listener, data FROM eces_call WHERE world = ? ORDER BY id", world, sink::accept);
    }

    /** Returns whether a write or the heartbeat has found a new owner, or a database in an older state. It is final. */
    public boolean isLost() {
        return loss.isDone();
    }

    /** Returns why it was lost, with the way out, or null. */
    public @Nullable String lossReason() {
        return isLost() ? loss.join() : null;
    }

    /**
     * Has the reason passed to a callback, once: on the thread that finds the loss, or at once if it is known. The
     * callback must not block, as that thread may be the heartbeat. A release is no loss.
     */
    public void onLoss(Consumer<String> callback) {
        var unused = loss.thenAccept(reason -> {
            try {
                callback.accept(reason);
            } catch (RuntimeException e) {
                log.error("Cannot stop the world {}", Texts.quoted(world), e);
            }
        });
    }

    /**
     * Gives the world up, and changes none of its data. Later batches are refused. In an outage it does not throw: the
     * world is freed when the database returns, or as that of a dead owner once the {@link Database} is closed.
     */
    public void release() {
        if (!released) {
            released = true;
            database.release(this);
        }
    }

    String token() {
        return token;
    }

    long lastBatch() {
        return lastBatch;
    }

    boolean belongsTo(Database other) {
        return database == other;
    }

    /** Returns why it may write no more, or null. */
    @Nullable
    String obstacle() {
        if (isLost()) {
            return lossReason();
        }
        return released ? "The store has given up the world " + Texts.quoted(world) + ". Open it again." : null;
    }

    void markReleased() {
        released = true;
    }

    /** Returns whether the batch was tried before. Another batch would take its number, and be mistaken for it. */
    boolean begin(Batch batch) {
        if (underWay != null && underWay != batch) {
            throw new IllegalStateException("The world " + Texts.quoted(world)
                    + " has a batch that may or may not be written. Write that one again before the next.");
        }
        boolean again = underWay != null;
        underWay = batch;
        return again;
    }

    void advanceTo(long batch) {
        underWay = null;
        lastBatch = batch;
    }

    /** Says why the world's row is no longer as this claim left it. */
    String explain(@Nullable WorldRow row) {
        String subject = "The world " + Texts.quoted(world) + " in " + database.location();
        String wayOut = ". This store writes no more. Restart it to go on from what the database holds.";
        if (row == null && named) {
            return subject + " was deleted, or the database was replaced or put back to an older state" + wayOut;
        }
        if (row == null) {
            return subject + " is gone: the database was deleted, replaced or put back to an older state" + wayOut;
        }
        if (row.claims() < ordinal || row.batch() < lastBatch) {
            return subject + (named ? " was deleted and created again, or" : " was")
                    + " put back to an older state: it has batch " + row.batch() + ", and this store was at batch "
                    + lastBatch + wayOut;
        }
        if (token.equals(row.token())) {
            return subject + " has batch " + row.batch() + ", which this store did not write" + wayOut;
        }
        return subject + " has a new owner: " + row.describeOwner() + wayOut;
    }

    void lose(String reason) {
        if (!released) {
            loss.complete(reason);
        }
    }
}
