package dev.eces.spring.internal.worlds;

import dev.eces.core.Controller;
import java.time.Duration;
import java.util.concurrent.Executor;

/** What the application's settings say of every world. */
public interface WorldRecipe {

    /** Builds a controller whose async listeners run as the errand, on these threads unless virtual ones are on. */
    Controller newController(Executor listenerThreads, Errand listening);

    Duration tickInterval();

    Duration lockTimeout();
}
