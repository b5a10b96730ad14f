package dev.eces.store.internal.database;

/** What can be told of an owner from outside. */
enum Presence {
    ALIVE,
    /** Its sign of life has ended, or its lease has. */
    GONE,
    /** The server has only just restarted, so that even a living owner may not be back yet. */
    AWAITED
}
