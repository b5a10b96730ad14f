package dev.eces.spring.internal.worlds;

import dev.eces.core.Controller;
import java.time.Duration;
import java.util.concurrent.Executor;

/** What the application's settings say of every world. */
public interface WorldRecipe {

    /** Builds a controller whose async listeners run on the given threads, unless virtual threads are on. */
    Controller newController(Executor listenerThreads);

    Duration tickInterval();

    Duration lockTimeout();
}
