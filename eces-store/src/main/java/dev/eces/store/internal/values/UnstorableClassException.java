package dev.eces.store.internal.values;

import dev.eces.store.StoreException;

/** A class or a declared type breaks the rules for what can be stored. */
public final class UnstorableClassException extends StoreException {
    private static final long serialVersionUID = 1L;

    UnstorableClassException(String message) {
        super(message);
    }
}
