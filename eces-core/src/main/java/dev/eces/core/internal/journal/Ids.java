package dev.eces.core.internal.journal;

import dev.eces.core.Entity;
import java.util.function.ToLongFunction;

/** The ids by which an entry refers to entities. For one thread, under its commit's locks. */
public interface Ids extends ToLongFunction<Entity> {
    /** Returns an id above all that the thread could have seen. */
    long next();
}
