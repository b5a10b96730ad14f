package dev.eces.values.internal;

/** A declared type breaks the rules for values. Whoever asked for the check turns this into an error of its own. */
public final class UnfitTypeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnfitTypeException(String message) {
        super(message);
    }
}
