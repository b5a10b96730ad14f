package dev.eces.store.internal.database;

import dev.eces.store.StoreException;
import org.jspecify.annotations.Nullable;

/** The database is down, full, read-only or silent. The same call may succeed later. */
public final class OutageException extends StoreException {
    private static final long serialVersionUID = 1L;

    OutageException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
