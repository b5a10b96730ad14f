package dev.eces.core.exceptions;

/** A change was refused because two components would have shared a key. Nothing has changed. */
public class KeyTakenException extends MapperException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception. The message names the type, the field and the holder, but not the value, which may be
     * private.
     */
    public KeyTakenException(String message) {
        super(message);
    }
}
