package dev.eces.spring.internal;

/** The context's system beans. A context has this bean exactly when it has a world. Thread-safe; never blocks. */
public interface SystemRoster {
    /** Returns whether the context has an {@code EntitySystem} bean. */
    boolean hasEntitySystem();

    /** Returns whether a world's call is in {@code System.exit}, an async listener on a virtual thread included. */
    boolean isACallExiting();
}
