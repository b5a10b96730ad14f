package dev.eces.store.internal.database;

import dev.eces.store.StoreException;

/** The store cannot work with this database, its driver or its tables, until the user changes something. */
public final class UnusableDatabaseException extends StoreException {
    private static final long serialVersionUID = 1L;

    UnusableDatabaseException(String message) {
        super(message);
    }
}
