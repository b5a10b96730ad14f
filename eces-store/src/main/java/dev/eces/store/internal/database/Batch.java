package dev.eces.store.internal.database;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes to one world that reach the database whole or not at all. It names each component and each call at most once,
 * and must not change once it has been given to {@link Database#write}. Not thread-safe.
 *
 * <p>Texts must have no NUL and no half of a surrogate pair, which JSON can escape.
 */
public final class Batch {
    private final Claim claim;
    private final Map<Change, List<Row>> rows = new EnumMap<>(Change.class);
    private long nextEntity;
    private int size;
    private long characters;
    private boolean written;
    private @Nullable String refusal;

    public Batch(Claim claim) {
        this.claim = claim;
    }

    /** Adds or replaces a component. */
    public void put(long entity, String type, String data) {
        add(Change.PUT, new Row(entity, type, data));
    }

    /** Deletes a component, if it is there. */
    public void delete(long entity, String type) {
        add(Change.DELETE, new Row(entity, type, ""));
    }

    /** Adds or replaces a pending listener call. */
    public void putCall(long id, String listener, String data) {
        add(Change.PUT_CALL, new Row(id, listener, data));
    }

    /** Deletes a pending listener call, if it is there. */
    public void deleteCall(long id) {
        add(Change.DELETE_CALL, new Row(id, "", ""));
    }

    /** Raises what the world's next owner gets from {@link Claim#nextEntity}. It never goes down. */
    public void nextEntity(long id) {
        nextEntity = Math.max(nextEntity, id);
    }

    /** Returns the number of rows that it puts or deletes. */
    public int size() {
        return size;
    }

    /**
     * Returns why a write left this batch out, with the way out, or null if none has. The claim is then lost. If an
     * earlier try ended in an outage, that one may have committed.
     */
    public @Nullable String refusal() {
        return refusal;
    }

    public Claim claim() {
        return claim;
    }

    long nextEntity() {
        return nextEntity;
    }

    List<Row> rows(Change change) {
        return rows.getOrDefault(change, List.of());
    }

    long characters() {
        return characters;
    }

    /** Returns whether it is known to be written or refused. */
    public boolean isSettled() {
        return written || refusal != null;
    }

    void markWritten() {
        written = true;
        claim.advanceTo(claim.lastBatch() + 1);
    }

    void refuse(String reason) {
        refusal = reason;
    }

    private void add(Change change, Row row) {
        rows.computeIfAbsent(change, unused -> new ArrayList<>()).add(row);
        size++;
        characters += row.characters();
    }

    /** An entity, a type and data; or a call's id, its listener and data. */
    record Row(long id, String name, String data) {
        long characters() {
            return (long) name.length() + data.length();
        }
    }
}
