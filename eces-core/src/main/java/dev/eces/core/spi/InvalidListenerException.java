package dev.eces.core.spi;

import dev.eces.core.exceptions.ControllerException;

/** The {@link ControllerException} for an ill-formed listener, set apart so that a container can explain it. */
public final class InvalidListenerException extends ControllerException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that names the method, what is wrong with it and the way out. */
    public InvalidListenerException(String message) {
        super(message);
    }
}
