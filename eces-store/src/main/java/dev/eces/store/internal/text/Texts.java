package dev.eces.store.internal.text;

/** Checks and quotes names. */
public final class Texts {
    /** Completes "it must have". */
    public static final String NAME_RULE = "1 to 200 characters, and no control character or half of a surrogate pair";

    private static final int LONGEST_NAME = 200;

    private Texts() {}

    /** Returns whether both databases keep the text exactly, and a log shows it on one line. */
    public static boolean isName(String text) {
        return !text.isEmpty()
                && text.codePointCount(0, text.length()) <= LONGEST_NAME
                && text.codePoints()
                        .noneMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
    }

    /** Quotes a name for a message, such that the user can paste it into SQL. The store itself binds parameters. */
    public static String quoted(String name) {
        return "'" + name.replace("'", "''") + "'";
    }
}
