package dev.eces.core.exceptions;

import org.jspecify.annotations.Nullable;

/** A read or a change was refused, a commit failed its check, or a wait for a lock ran out. */
public class MapperException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that names the cause and the way out. */
    public MapperException(String message) {
        super(message);
    }

    /** Creates the exception with a message and the failure behind it. */
    public MapperException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
