package dev.eces.store.internal.database;

/** Receives a world's pending listener calls. */
@FunctionalInterface
public interface CallSink {
    void accept(long id, String listener, String data);
}
