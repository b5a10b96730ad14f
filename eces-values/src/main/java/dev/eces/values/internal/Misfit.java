package dev.eces.values.internal;

import org.jspecify.annotations.Nullable;

/**
 * A value that cannot be written or read. It gathers the path of fields on its way up, so that success pays nothing for
 * it. Its text never holds the value, which may be private.
 */
public final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String wayOut;
    private String path = "";

    /** The problem completes "field x …", and the way out is a sentence. */
    Misfit(String problem, String wayOut) {
        this(problem, wayOut, null);
    }

    Misfit(String problem, String wayOut, @Nullable Throwable cause) {
        super(problem, cause, false, false);
        this.problem = problem;
        this.wayOut = wayOut;
    }

    public static Misfit doesNotFit(String type) {
        return new Misfit(
                "has a stored value that does not fit " + type,
                "Give the field its former type, or correct the stored value.");
    }

    static Misfit twice(String what) {
        return new Misfit("has " + what + " twice in the stored text", "Remove one of the two.");
    }

    Misfit in(String field) {
        path = path.isEmpty() ? field : field + "." + path;
        return this;
    }

    public String explanation() {
        return (path.isEmpty() ? "it " : "field " + path + " ") + problem + ". " + wayOut;
    }
}
