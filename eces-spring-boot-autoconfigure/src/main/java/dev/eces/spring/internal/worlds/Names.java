package dev.eces.spring.internal.worlds;

import java.util.Objects;

/** The rule for the names of worlds. */
public final class Names {
    private static final int LONGEST = 200;

    private Names() {}

    /** Returns the name. The refusal of a bad one does not repeat it, since it would go into a log. */
    public static String checked(String name, WorldStorage storage) {
        String flaw = flawOf(Objects.requireNonNull(name, "world must not be null"));
        if (!flaw.isEmpty()) {
            throw new IllegalArgumentException("The name of a world must have 1 to " + LONGEST
                    + " characters and no control character, but this one " + flaw + ". Choose another.");
        }
        if (name.equals(storage.ownWorld())) {
            throw new IllegalArgumentException("The name '" + name + "' is taken by the context's own world."
                    + " Choose another, or give that world another with eces.store.world.");
        }
        return name;
    }

    private static String flawOf(String name) {
        int length = name.codePointCount(0, name.length());
        if (length == 0 || length > LONGEST) {
            return "has " + length;
        }
        for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
            int character = name.codePointAt(at);
            if (Character.isISOControl(character) || Character.getType(character) == Character.SURROGATE) {
                return "holds U+%04X".formatted(character);
            }
        }
        return "";
    }
}
