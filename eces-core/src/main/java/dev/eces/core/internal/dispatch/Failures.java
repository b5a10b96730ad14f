package dev.eces.core.internal.dispatch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps exceptions while the work goes on, then throws the first with the rest suppressed. Not thread-safe. */
public final class Failures {
    /** A listener that fails for each of a million entities must not fill the heap with stack traces. */
    private static final int MOST_SUPPRESSED = 1000;

    private @Nullable Throwable first;
    private int suppressed;

    public void add(Throwable failure) {
        if (first == null) {
            first = failure;
        } else if (failure != first && suppressed++ < MOST_SUPPRESSED) {
            first.addSuppressed(failure);
        }
    }

    public boolean isEmpty() {
        return first == null;
    }

    /** Throws what was added, and is empty again afterwards. */
    public void throwIfAny() {
        if (first != null) {
            throw rethrow(Objects.requireNonNull(take()));
        }
    }

    /** Returns what was added, and is empty again afterwards. */
    public @Nullable Throwable take() {
        Throwable failure = first;
        first = null;
        suppressed = 0;
        return failure;
    }

    /** Throws the very exception, checked or not. The return type only lets a caller write {@code throw}. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
        throw (T) failure;
    }
}
