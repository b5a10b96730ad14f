package dev.eces.store.crash;

/** Where a child is, by its own word. */
enum Phase {
    OPENING,
    RESTORE,
    OPEN,
    HELD,
    REPLAY,
    REST,
    LOAD
}
