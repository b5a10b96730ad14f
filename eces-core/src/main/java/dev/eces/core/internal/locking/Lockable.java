package dev.eces.core.internal.locking;

/** Carries a lock without adding a visible member to its subclasses. Only {@link LockWord} touches the word. */
public abstract class Lockable {
    transient volatile long word;

    protected Lockable() {}
}
