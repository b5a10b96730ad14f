package dev.eces.bench.ticks;

/** A world that starts without the entities whose memory is measured. */
interface Population {

    /** Adds the entities, each with a position and a velocity. */
    void populate();

    /** Counts the entities that have both. */
    int count();
}
