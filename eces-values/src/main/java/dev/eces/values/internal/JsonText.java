package dev.eces.values.internal;

import dev.eces.core.Entity;
import java.util.Base64;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The text that codecs write. It holds no NUL and no lone surrogate, so it passes through UTF-8 and SQL unchanged. */
final class JsonText {
    private static final int LONGEST_STRING = ValueFormat.LONGEST_STRING;

    /** At three bytes a character, this stays under the gigabyte that either database takes in one value. */
    private static final int LONGEST_DOCUMENT = 320_000_000;

    private static final String HEX = "0123456789abcdef";

    private final StringBuilder text = new StringBuilder(64);
    private final ToLongFunction<Entity> ids;
    private final boolean sorted;

    private final @Nullable Allowance allowance;

    /** What the allowance counts, less the length of the text. */
    private long correction;

    JsonText(ToLongFunction<Entity> ids, boolean sorted) {
        this(ids, sorted, null);
    }

    JsonText(ToLongFunction<Entity> ids, boolean sorted, @Nullable Allowance allowance) {
        this.allowance = allowance;
        this.ids = ids;
        this.sorted = sorted;
    }

    /** Returns whether sets and maps are to be sorted, for a comparison that ignores their order. */
    boolean isSorted() {
        return sorted;
    }

    /** Returns what an action writes, without adding it. */
    String aside(Consumer<JsonText> action) {
        JsonText part = new JsonText(ids, sorted);
        action.accept(part);
        return part.finish();
    }

    long idOf(Entity entity) {
        long id = ids.applyAsLong(entity);
        if (id < 0) {
            throw new Misfit("holds an entity that has no id in this world", "Add that entity to the world first.");
        }
        return id;
    }

    void raw(char c) {
        text.append(c);
    }

    void raw(String json) {
        text.append(json);
    }

    void number(long value) {
        text.append(value);
    }

    void bytes(byte[] value) {
        expect(value.length);
        quote(Base64.getEncoder().encodeToString(value), value.length);
    }

    void string(String value) {
        expect(value.length());
        quote(value, allowance == null ? 0 : Allowance.sizeOf(value));
    }

    /** Refuses what is at least this large before it is turned into text. */
    void expect(long size) {
        if (allowance != null) {
            allowance.check(text.length() + correction + size);
        }
    }

    private void quote(String value, long size) {
        int start = text.length();
        int length = value.length();
        if (length > LONGEST_STRING) {
            throw tooLong("holds a text of more than " + LONGEST_STRING + " characters");
        }
        text.append('"');
        int written = 0;
        for (int i = 0; i < length; i++) {
            char c = value.charAt(i);
            if (c < ' ' || c == '"' || c == '\\' || (Character.isSurrogate(c) && !isPaired(value, i))) {
                text.append(value, written, i);
                escape(c);
                written = i + 1;
            }
        }
        // Appending a whole string is a block copy, and appending a range is not.
        text.append(written == 0 ? value : value.substring(written)).append('"');
        correction += size - (text.length() - start);
        checkLength();
    }

    void checkLength() {
        expect(0);
        if (text.length() > LONGEST_DOCUMENT) {
            throw tooLong("needs more than " + LONGEST_DOCUMENT + " characters of JSON");
        }
    }

    String finish() {
        checkLength();
        if (allowance != null) {
            allowance.spend(text.length() + correction);
        }
        return text.toString();
    }

    private void escape(char c) {
        switch (c) {
            case '"', '\\' -> text.append('\\').append(c);
            case '\n' -> text.append("\\n");
            case '\r' -> text.append("\\r");
            case '\t' -> text.append("\\t");
            default -> {
                text.append("\\u");
                for (int shift = 12; shift >= 0; shift -= 4) {
                    text.append(HEX.charAt((c >> shift) & 15));
                }
            }
        }
    }

    private static boolean isPaired(String value, int i) {
        return Character.isHighSurrogate(value.charAt(i))
                ? i + 1 < value.length() && Character.isLowSurrogate(value.charAt(i + 1))
                : i > 0 && Character.isHighSurrogate(value.charAt(i - 1));
    }

    private static Misfit tooLong(String problem) {
        return new Misfit(problem, "Split it over several entities, or keep it outside the store.");
    }
}
