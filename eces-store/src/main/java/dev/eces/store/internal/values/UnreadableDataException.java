package dev.eces.store.internal.values;

import dev.eces.store.StoreException;
import org.jspecify.annotations.Nullable;

/** Stored text is damaged, or does not fit the classes as they are now. */
public final class UnreadableDataException extends StoreException {
    private static final long serialVersionUID = 1L;

    public UnreadableDataException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
