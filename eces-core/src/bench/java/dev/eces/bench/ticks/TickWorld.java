package dev.eces.bench.ticks;

import dev.eces.bench.Surroundings;

/** One library's world of entities with a position and a velocity, and a view of them that it keeps current. */
abstract class TickWorld implements Population {
    static final int ENTITIES = 100_000;
    static final int GROWN = 1_000_000;

    /** The entities that one structural system changes. */
    static final int BATCH = 1_000;

    static final float DELTA = 0.5f;
    static final float SPEED_X = 2;
    static final float SPEED_Y = -4;

    final int size;

    TickWorld(int size) {
        this.size = size;
    }

    interface Factory<W extends TickWorld> {
        W create(int size, Surroundings surroundings);
    }

    interface PositionVisitor {
        void visit(float x, float y);
    }

    /** Adds an entity at the given x and remembers it under the index. */
    abstract void add(int index, float x);

    abstract void remove(int index);

    /** Starts to keep a view of the entities with a position and the tag. */
    abstract void watchTag();

    abstract void tag(int index);

    abstract void untag(int index);

    abstract int tagged();

    /** Runs one tick in which a system runs the body. The views are current on return. */
    abstract void inSystem(Runnable body);

    /** Runs one tick that moves every entity. */
    abstract void move();

    /** Visits the members of the view. */
    abstract void positions(PositionVisitor visitor);

    /** Adds three systems that use the same library code as the moving one, and returns a tick of them. */
    abstract Runnable otherSystems();

    @Override
    public final void populate() {
        int batch = Math.max(BATCH, size / 100);
        for (int first = 0; first < size; first += batch) {
            int from = first;
            inSystem(() -> {
                for (int i = from; i < Math.min(size, from + batch); i++) {
                    add(i, 0);
                }
            });
        }
    }

    @Override
    public final int count() {
        int[] count = {0};
        positions((x, y) -> count[0]++);
        return count[0];
    }

    static <W extends TickWorld> W ordinary(Factory<W> library) {
        return warmed(library, ENTITIES, Surroundings.NONE);
    }

    static <W extends TickWorld> W grown(Factory<W> library) {
        return warmed(library, GROWN, Surroundings.OTHER_LISTENERS);
    }

    /** Other systems run first, in a world of their own, so that the library's call sites are megamorphic. */
    static <W extends TickWorld> W warmed(Factory<W> library, int size, Surroundings surroundings) {
        W other = library.create(200, Surroundings.NONE);
        other.populate();
        Runnable tick = other.otherSystems();
        for (int i = 0; i < 6_000; i++) {
            tick.run();
        }
        W world = library.create(size, surroundings);
        world.populate();
        return world;
    }
}
