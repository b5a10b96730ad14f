package dev.eces.values.internal;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Writes and reads the values of one declared type. Throws {@link Misfit} for one that would not come back equal. */
abstract class Codec {
    abstract void write(Object value, JsonText out);

    abstract Object read(JsonSource in);

    /** Returns whether code that is handed a value could change it. */
    abstract boolean isMutable();

    /** Returns whether reading hands stored values to the user's code, which may refuse or alter them. */
    boolean runsUserCode() {
        return false;
    }

    /** Reads a whole text if that needs no parser, which costs more than a small value. Otherwise returns null. */
    @Nullable
    Object readDirectly(String json) {
        return null;
    }

    void checkNullFits() {}

    final void writeNullable(@Nullable Object value, JsonText out) {
        if (value == null) {
            out.raw("null");
        } else {
            write(value, out);
        }
    }

    final @Nullable Object readNullable(JsonSource in) {
        if (in.token() != JsonToken.VALUE_NULL) {
            return read(in);
        }
        checkNullFits();
        return null;
    }

    static Misfit unexpectedSubclass(Object value, Class<?> declared) {
        return new Misfit(
                "holds a " + value.getClass().getName() + ", which would come back as a " + declared.getSimpleName(),
                "Use the declared class itself, or list the subclass under @JsonTypeInfo(use = NAME) and"
                        + " @JsonSubTypes.");
    }
}
