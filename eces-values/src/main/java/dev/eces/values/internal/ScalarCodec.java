package dev.eces.values.internal;

import java.time.DateTimeException;
import tools.jackson.core.JsonToken;

/** A value that is one token. Its text also serves as a map's key. */
abstract class ScalarCodec extends Codec {
    final Class<?> type;

    ScalarCodec(Class<?> type) {
        this.type = type;
    }

    abstract String text(Object value, JsonText out);

    /** May throw what the JDK's parsers throw. */
    abstract Object parse(String text, JsonSource in);

    @Override
    void write(Object value, JsonText out) {
        out.string(text(value, out));
    }

    @Override
    Object read(JsonSource in) {
        if (!accepts(in)) {
            throw doesNotFit();
        }
        return fromText(in.text(), in);
    }

    boolean accepts(JsonSource in) {
        return in.token() == JsonToken.VALUE_STRING;
    }

    final Object fromText(String text, JsonSource in) {
        try {
            return parse(text, in);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw doesNotFit();
        }
    }

    @Override
    boolean isMutable() {
        return false;
    }

    @Override
    final void checkNullFits() {
        if (type.isPrimitive()) {
            throw doesNotFit();
        }
    }

    final Misfit doesNotFit() {
        return Misfit.doesNotFit(type.getSimpleName());
    }
}
