package dev.eces.spring.internal.worlds;

/** A bean of the application's context that does for each named world what its package does for the context's own. */
public interface WorldFitting {

    /**
     * Adds beans and post-processors to a world. It has no effect outside that context, since a world that never opens
     * is fitted for the checks at start-up. An {@code EarlyObserver} bean observes the world.
     */
    void fit(NewWorld world);

    /** Refuses, from the definitions of a fitted world, what would keep every world from opening. */
    default void check(NewWorld world) {}
}
