package dev.eces.store.internal.database;

/** Receives a world's components. */
@FunctionalInterface
public interface RowSink {
    void accept(long entity, String type, String data);
}
