package dev.eces.spring.endpoint;

import dev.eces.core.Entity;
import java.util.List;
import java.util.function.Predicate;

/** Entities that can be listed a page at a time: the world's, or those that a key or a link selects. */
interface EntitySource {

    /** Returns the first with an id above {@code after} that pass the filter, in the order of their ids. */
    List<Entity> entitiesAfter(long after, int limit, Predicate<Entity> filter);
}
