package dev.eces.store;

/** Whether a change waits for the database. */
public enum Durability {
    /** The outermost call returns once its change is on disk. */
    COMMIT,

    /** It returns at once. A crash may lose the last moments, but never half a commit. */
    BACKGROUND
}
