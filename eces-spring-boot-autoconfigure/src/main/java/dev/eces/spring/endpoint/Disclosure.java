package dev.eces.spring.endpoint;

import dev.eces.spring.internal.TypeNames;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;

/** What one client may see of values: nothing, or what the application's sanitizing functions leave of them. */
record Disclosure(boolean showsValues, List<SanitizingFunction> functions) {
    static final Disclosure NONE = new Disclosure(false, List.of());
    static final Disclosure ALL = new Disclosure(true, List.of());

    /** Returns {@code Type.field} for each class that has the field, so that a rule for a base class covers all. */
    static List<String> keysOf(Class<?> type, Field field) {
        List<String> keys = new ArrayList<>();
        for (Class<?> level = type;
                level != null && field.getDeclaringClass().isAssignableFrom(level);
                level = level.getSuperclass()) {
            keys.add(TypeNames.simpleName(level) + "." + field.getName());
        }
        return keys;
    }

    boolean sanitizes() {
        return !functions.isEmpty();
    }

    /** Returns the value, or the first replacement that a function has for it under any of the keys. */
    @Nullable
    Object sanitize(Collection<String> keys, @Nullable Object value) {
        if (!showsValues) {
            return SanitizableData.SANITIZED_VALUE;
        }
        if (value == null) {
            return null;
        }
        try {
            for (SanitizingFunction function : functions) {
                for (String key : keys) {
                    Object result = function.applyUnlessFiltered(new SanitizableData(null, key, value))
                            .getValue();
                    if (!Objects.equals(result, value)) {
                        return result;
                    }
                }
            }
            return value;
        } catch (RuntimeException | StackOverflowError broken) {
            // Functions that were written for properties may expect a property source, or text.
            return SanitizableData.SANITIZED_VALUE;
        }
    }

    boolean hides(Collection<String> keys, @Nullable Object value) {
        return !Objects.equals(sanitize(keys, value), value);
    }

    /** Returns free text, such as an error's message, or null for a client who sees no values. */
    @Nullable
    String text(String key, @Nullable String text) {
        Object shown = showsValues ? sanitize(List.of(key), text) : null;
        return shown == null ? null : shown.toString();
    }
}
