package dev.eces.store.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Where a stored component was found, so that a message can name it and give the SQL that mends it. Each statement is
 * on a line of its own.
 *
 * @param call the id of the pending listener call that carries it, or null for a row of {@code eces_component}
 */
public record Origin(
        String world, long entity, String type, @Nullable Long call) {
    /** A row of {@code eces_component}. */
    public Origin(String world, long entity, String type) {
        this(world, entity, type, null);
    }

    /** Returns the start of a message. */
    public String cannotRestore() {
        return "Cannot restore the " + type + " of entity " + entity
                + (call == null ? "" : " for the pending listener call " + call) + " in world " + Texts.quoted(world)
                + ": ";
    }

    /** Returns the SQL that deletes this component, or the call that carries it. */
    public String deletion() {
        return call == null
                ? "\n  DELETE FROM eces_component" + rowsOfType() + " AND entity = " + entity + ";"
                : "\n  DELETE FROM eces_call WHERE world = " + Texts.quoted(world) + " AND id = " + call + ";";
    }

    public String deletionOfType() {
        return call == null ? "\n  DELETE FROM eces_component" + rowsOfType() + ";" : deletion();
    }

    /** Completes "or", with the way to give the stored data the type's new name. */
    public String renamingOfType() {
        return call == null
                ? "rename the rows:\n  UPDATE eces_component SET type = 'NewName'" + rowsOfType() + ";"
                : "change the name in that call's row of eces_call.";
    }

    private String rowsOfType() {
        return " WHERE world = " + Texts.quoted(world) + " AND type = " + Texts.quoted(type);
    }
}
