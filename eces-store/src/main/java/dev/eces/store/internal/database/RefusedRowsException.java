package dev.eces.store.internal.database;

import dev.eces.store.StoreException;

/** The database works, but will not take a row of one of the batches. None of them was written by this try. */
public final class RefusedRowsException extends StoreException {
    private static final long serialVersionUID = 1L;

    RefusedRowsException(OutageException failure) {
        super(String.valueOf(failure.getMessage()), failure.getCause());
    }
}
