package dev.eces.spring.internal;

import org.jspecify.annotations.Nullable;

/** Beans that cannot form one world, with the way out kept apart for the failure analysis. Immutable. */
public final class WiringException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String action;

    /** Creates the exception from what is wrong and what to do about it. */
    public WiringException(String problem, String action) {
        this(problem, action, null);
    }

    /** Creates one that explains another failure. */
    public WiringException(String problem, String action, @Nullable Throwable cause) {
        super(problem + System.lineSeparator() + action, cause);
        this.problem = problem;
        this.action = action;
    }

    /** Returns what is wrong. */
    public String problem() {
        return problem;
    }

    /** Returns what to do. */
    public String action() {
        return action;
    }
}
