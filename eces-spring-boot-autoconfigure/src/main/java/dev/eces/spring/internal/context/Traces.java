package dev.eces.spring.internal.context;

import dev.eces.core.spi.ListenerTracer;
import org.jspecify.annotations.Nullable;

/** A tracing library, in terms that load without it. */
interface Traces extends ListenerTracer {

    /** Returns a task that runs in the calling thread's present trace, or in none if it has none. */
    Runnable carry(Runnable task);

    /** Asked at run time, so that it does not matter which of Boot's auto-configurations makes the tracer, or when. */
    @FunctionalInterface
    interface Source {
        @Nullable
        Traces find();
    }
}
