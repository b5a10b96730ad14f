package dev.eces.store;

import org.jspecify.annotations.Nullable;

/** The store could not open, or refused a change. A refused change has changed nothing. */
public class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates one whose message names the cause and the way out. */
    public StoreException(String message) {
        super(message);
    }

    /** Creates one that another failure caused. */
    public StoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
