package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.StoreProbe;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The list of the named worlds, and where their data is kept. Thread-safe. It blocks for a database, or throws. */
public interface WorldStorage {

    /** Returns whether a world that is closed keeps its data. */
    boolean isDurable();

    /** Returns the name under which the context's own world is stored. Never blocks. */
    @Nullable
    String ownWorld();

    /** Gives it threads for what may wait for a world, before any is opened. */
    void workOn(Executor workers);

    /** Returns false if the world exists. */
    boolean create(String world);

    boolean exists(String world);

    /** Returns them in any order. */
    List<String> names();

    /** Deletes a world that is closed here. Returns false if there was none. */
    boolean delete(String world);

    /**
     * Adds the beans that restore and store a world, and touches no database until they are made.
     *
     * @param onStopped told if the world's store stops for good; it does not block
     */
    Keeping keep(NewWorld world, Runnable onStopped);

    /** The store of one world. Only {@link #flush} waits for the world. */
    interface Keeping {

        /** Returns why the store has stopped for good, or null. */
        @Nullable
        String stopReason();

        /** Writes what is only in memory. Returns false if the database does not take it, so that a close would lose it. */
        boolean flush();

        /** Returns the state and the counts of this world's store, or null if it has none. */
        default StoreProbe.@Nullable Reading read() {
            return null;
        }

        /** Gives the world up without a flush, also while it is still opening. */
        void abandon();
    }
}
