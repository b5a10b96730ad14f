package dev.eces.values.internal;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * The place that is being checked, for messages.
 *
 * @param subject what the check began with, such as a component class
 * @param path the fields that lead from there to here
 * @param field the last of them
 */
public record Site(String subject, String path, @Nullable Field field) {
    public static Site of(String subject) {
        return new Site(subject, "", null);
    }

    Site at(Field next) {
        return new Site(subject, path.isEmpty() ? next.getName() : path + "." + next.getName(), next);
    }

    /** The problem completes "field x …", and the way out is a sentence. */
    public UnfitTypeException refuse(String problem, String wayOut) {
        return new UnfitTypeException(
                subject + ": " + (path.isEmpty() ? "it " : "field " + path + " ") + problem + ". " + wayOut);
    }

    UnfitTypeException refuseType(String problem, String wayOut) {
        return refuse(problem, wayOut + (field == null ? "." : ", or make the field transient."));
    }
}
