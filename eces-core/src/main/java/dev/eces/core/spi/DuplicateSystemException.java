package dev.eces.core.spi;

import dev.eces.core.exceptions.ControllerException;

/** The {@link ControllerException} for a second system of one class, set apart so that a container can explain it. */
public final class DuplicateSystemException extends ControllerException {
    private static final long serialVersionUID = 1L;

    private final Class<?> systemType;

    /** Creates the exception for a class that already has an instance. */
    public DuplicateSystemException(Class<?> systemType) {
        super("Cannot register a second " + systemType.getName() + ": a controller has one system of each class. "
                + "Use the first one, or call controller.removeSystem for its class.");
        this.systemType = systemType;
    }

    /** Returns the class that already has an instance. */
    public Class<?> getSystemType() {
        return systemType;
    }
}
