package dev.eces.spring.internal.calls;

import org.jspecify.annotations.Nullable;

/** A type, a method or a value that no call can be made with. The message names it, and the way out. */
final class UncallableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    UncallableException(String message) {
        super(message);
    }

    UncallableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
