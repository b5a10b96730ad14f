package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The components of one world by their values in one field. Changed under the structure lock.
 *
 * <p>It takes any number for a value, even of a key: a commit's end state has been checked, but the steps that lead
 * there come in any order.
 */
public abstract class FieldIndex {
    public final IndexedField field;

    FieldIndex(IndexedField field) {
        this.field = field;
    }

    /** Returns the {@link Holders} of a value. Needs the structure lock, or the world. */
    public abstract @Nullable Object holdersOf(Object value);

    /** Needs no lock, but the answer may be wrong, and anything other than null or one component must not be read. */
    abstract @Nullable Object glance(Object value);

    public final void add(Component component) {
        Object content = field.read(component);
        if (content != null && !field.isCollection()) {
            add(content, component);
        } else if (content != null) {
            ((Collection<?>) content).forEach(value -> add(value, component));
        }
    }

    abstract void add(Object value, Component component);

    public abstract void remove(Component component);

    /** Returns how many pairs of a value and a component there are. */
    public abstract long pairs();
}
