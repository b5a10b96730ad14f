package dev.eces.core.spi;

import dev.eces.core.Controller;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A world's numbered log of commits, as its {@link Keeper} uses it. A world without a keeper has none, and pays nothing.
 * Any thread may call each method. The library implements this interface; users do not.
 */
public interface Journal {
    /**
     * Fills a world, raising no event, and hands all later commits to a keeper. Blocks for the world. If it throws, the
     * world is still empty.
     *
     * @throws IllegalStateException if the controller has had an entity or a keeper
     */
    static Journal open(Controller controller, Keeper keeper, Keeper.Contents contents) {
        return new JournalAccess(controller, keeper, contents);
    }

    /**
     * Makes the restored calls of the listeners that are registered, unless events are held. The others are made when
     * events are released, or when their system comes. Blocks as a commit does.
     */
    void resumeCalls();

    /**
     * Says that the entries up to a number are safe. Returns what starts the async calls that have waited for this, if
     * there are any. That may run listeners, so the thread that makes entries safe must leave it to another.
     */
    @Nullable
    Runnable confirm(long number);

    /** Says that no further entry will be safe. Async calls for kept components are dropped from now on, and stay pending. */
    void abandon();

    /** Returns a number that changes whenever a system, an entity listener or an {@code exclusively} body runs. */
    long turns();

    /** Throws {@link IllegalStateException} in a space, a job, a system or a listener that is not async. */
    void requireOutside();

    /**
     * Takes the world, even a closed one, and logs the kept components that differ from what was last logged of them.
     * It goes through the entities from an id on, for about as long as it is allowed.
     *
     * @return the id to go on from, or -1 after the last entity
     * @throws IllegalStateException where {@link #requireOutside} does
     */
    long sweep(long fromEntity, Duration atMost);
}
