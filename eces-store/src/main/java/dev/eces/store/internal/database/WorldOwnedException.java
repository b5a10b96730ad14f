package dev.eces.store.internal.database;

import dev.eces.store.StoreException;

/** Another store has the world. */
public final class WorldOwnedException extends StoreException {
    private static final long serialVersionUID = 1L;

    WorldOwnedException(String message) {
        super(message);
    }
}
