package dev.eces.core.internal.reflection;

/** Names for error messages. */
public final class Names {

    private Names() {}

    /** Returns the simple name, or for an anonymous class the binary name without its package. */
    public static String of(Class<?> type) {
        String name = type.getName();
        return type.isAnonymousClass() ? name.substring(name.lastIndexOf('.') + 1) : type.getSimpleName();
    }
}
