package dev.eces.spring.worlds;

import org.jspecify.annotations.Nullable;

/**
 * Stands for an exception that was thrown in a world, and cannot reach the caller as itself: no constructor gives it an
 * equal message, its class is missing here, or it is checked and the method does not declare it. The message names that
 * exception's class and message, and the stack trace and the causes are its own.
 */
public class WorldCallException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String className;

    /** Creates one for an exception of the named class. */
    public WorldCallException(String message, String className, @Nullable Throwable cause) {
        super(message, cause);
        this.className = className;
    }

    /** Returns the name of the class that was thrown, as {@link Class#getName()} gives it. */
    public String className() {
        return className;
    }
}
