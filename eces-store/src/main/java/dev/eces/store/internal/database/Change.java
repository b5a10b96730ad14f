package dev.eces.store.internal.database;

import java.util.List;

/** What a batch can do to a row. Each names a world and a number, and some a name and data as well. */
enum Change {
    DELETE,
    PUT,
    DELETE_CALL,
    PUT_CALL;

    static final List<Change> ALL = List.of(values());

    boolean hasName() {
        return this != DELETE_CALL;
    }

    boolean hasData() {
        return this == PUT || this == PUT_CALL;
    }
}
