package dev.eces.spring.worlds;

import org.jspecify.annotations.Nullable;

/**
 * A call got no answer from its world: the world could not be opened or reached, the time ran out, or the result could
 * not be copied. {@link #mayHaveRun()} says whether it is safe to call again.
 */
public class WorldUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mayHaveRun;

    /** Creates one whose message names the cause and the way out. */
    public WorldUnavailableException(String message, boolean mayHaveRun) {
        super(message);
        this.mayHaveRun = mayHaveRun;
    }

    /** Creates one that another failure caused. */
    public WorldUnavailableException(String message, boolean mayHaveRun, @Nullable Throwable cause) {
        super(message, cause);
        this.mayHaveRun = mayHaveRun;
    }

    /**
     * Returns false only if the method surely did not run and never will. Otherwise it may have run wholly or in part,
     * or may still be running. One that the called method let through from a call of its own always says true.
     */
    public boolean mayHaveRun() {
        return mayHaveRun;
    }
}
