package dev.eces.store.internal.database;

import dev.eces.store.StoreException;
import dev.eces.store.internal.text.Texts;

/** The database has no named world of that name. */
public final class MissingWorldException extends StoreException {
    private static final long serialVersionUID = 1L;

    MissingWorldException(String world, String location) {
        super("There is no named world " + (Texts.isName(world) ? Texts.quoted(world) : "of that name") + " in "
                + location + ". Create it first.");
    }
}
