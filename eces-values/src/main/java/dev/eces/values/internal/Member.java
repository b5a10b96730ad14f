package dev.eces.values.internal;

import dev.eces.core.Entity;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A stored field. */
final class Member {
    final Field field;
    final Declared type;
    final Codec codec;

    /** The name in quotes, and the colon. */
    private final String label;

    Member(Field field, Declared type, Codec codec) {
        this.field = field;
        this.type = type;
        this.codec = codec;
        JsonText name = new JsonText(Entity::getId, false);
        name.string(field.getName());
        this.label = name.finish() + ":";
    }

    String name() {
        return field.getName();
    }

    void write(Object owner, JsonText out) {
        out.raw(label);
        try {
            codec.writeNullable(get(owner), out);
        } catch (Misfit e) {
            throw e.in(name());
        } catch (ClassCastException e) {
            throw new Misfit("holds a value of another type than it declares", "Look for an unchecked cast.", e)
                    .in(name());
        }
    }

    @Nullable
    Object read(JsonSource in) {
        try {
            return codec.readNullable(in);
        } catch (Misfit e) {
            throw e.in(name());
        }
    }

    @Nullable
    Object get(Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(field + " was not opened", e);
        }
    }

    void set(Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(field + " was not opened", e);
        }
    }
}
