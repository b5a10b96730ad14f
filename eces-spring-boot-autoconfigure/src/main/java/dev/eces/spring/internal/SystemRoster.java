package dev.eces.spring.internal;

/** The context's system beans. A context has this bean exactly when it has a world. Thread-safe; never blocks. */
public interface SystemRoster {
    /** Returns whether the context has an {@code EntitySystem} bean. */
    boolean hasEntitySystem();
}
