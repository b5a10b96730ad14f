package dev.eces.core.exceptions;

import org.jspecify.annotations.Nullable;

/** A system could not be registered, listeners ran in a loop, or the controller is closed. */
public class ControllerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that names the cause and the way out. */
    public ControllerException(String message) {
        super(message);
    }

    /** Creates the exception with a message and the failure behind it. */
    public ControllerException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
