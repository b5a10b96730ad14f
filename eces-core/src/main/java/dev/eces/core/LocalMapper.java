package dev.eces.core;

import dev.eces.core.internal.local.LocalData;
import dev.eces.core.internal.session.Waiting;
import java.util.Objects;

/**
 * One owner's private data for each entity. The data raises no event, takes no lock, is no part of a space and is not
 * seen by families. Thread-safe, though the data itself is as safe as its owner makes it.
 *
 * @param <D> the type of the data
 */
public class LocalMapper<D> {
    private final LocalData data;

    LocalMapper(LocalData data) {
        this.data = data;
    }

    /**
     * Returns the data for an entity, made by {@link LocalComponent#init()} on first use. Blocks only while another
     * thread makes that same data. An update job may call it too.
     */
    @SuppressWarnings("unchecked")
    public D get(Entity entity) {
        Object made = data.find(Objects.requireNonNull(entity, "entity must not be null"));
        return (D) (made != null ? made : data.initialize(entity, Waiting::holdsLockOrWorld));
    }
}
