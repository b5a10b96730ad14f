package dev.eces.bench;

/** What else a world holds, besides the entities of the workload. */
public enum Surroundings {
    NONE(0, false),
    /** 300 other component types, each on one entity. */
    OTHER_TYPES(300, false),
    /** 200 other component types, each on one entity and watched by a family and by listeners. */
    OTHER_LISTENERS(200, true);

    public final int types;
    public final boolean watched;

    Surroundings(int types, boolean watched) {
        this.types = types;
        this.watched = watched;
    }
}
