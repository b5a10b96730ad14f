package dev.eces.store;

import org.jspecify.annotations.Nullable;

/**
 * The call's commit stands in memory, and may or may not reach the database. It is no {@link StoreException}, after which
 * nothing has changed.
 */
public class NotYetStoredException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates one whose message names the cause and the way out. */
    public NotYetStoredException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
