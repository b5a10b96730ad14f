package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.reflection.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One field's index, narrowed to the instances of one class. */
public final class Selection implements Function<Object, @Nullable Object> {
    private final FieldIndex index;
    public final Class<?> type;

    /** Whether the index has no other instances. */
    private final boolean whole;

    private Selection(FieldIndex index, Class<?> type) {
        this.index = index;
        this.type = type;
        this.whole = index.field.field.getDeclaringClass() == type;
    }

    /** Chooses among a class's indexes, and throws unless there is one of that name and for such values. */
    public static Selection of(Class<?> type, FieldIndex[] indexes, String name, Class<?> valueType) {
        FieldIndex index = Arrays.stream(indexes)
                .filter(candidate -> candidate.field.field.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> unknown(type, indexes, name));
        Class<?> held = index.field.valueTypeIn(type);
        if (!held.isAssignableFrom(IndexedField.boxed(valueType))
                && !(valueType == Entity.class && Entity.class.isAssignableFrom(held))) {
            throw new IllegalArgumentException("Cannot look " + index.field + " up by " + Names.of(valueType)
                    + ": its values are of type " + Names.of(held) + ". Pass " + Names.of(held) + ".class.");
        }
        return new Selection(index, type);
    }

    private static IllegalArgumentException unknown(Class<?> type, FieldIndex[] indexes, String name) {
        String known = Arrays.stream(indexes)
                .map(index -> index.field.field.getName())
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return new IllegalArgumentException(Names.of(type) + " has no indexed field '" + name + "'. It has "
                + (known.isEmpty() ? "none" : known) + ". Annotate the field with @Key, @Indexed or @Linked.");
    }

    /** See {@link FieldIndex#glance}. The holders may be of other classes. */
    @Override
    public @Nullable Object apply(Object value) {
        return index.glance(value);
    }

    public boolean includes(Component component) {
        return whole || type.isInstance(component);
    }

    /** Returns a new list. Needs the structure lock. */
    public List<Component> matches(Object value) {
        List<Component> matches = new ArrayList<>(Holders.asList(index.holdersOf(value)));
        if (!whole) {
            matches.removeIf(holder -> !includes(holder));
        }
        return matches;
    }

    /** Needs the structure lock. */
    public int count(Object value) {
        return whole ? Holders.count(index.holdersOf(value)) : matches(value).size();
    }

    @Override
    public String toString() {
        return Names.of(type) + "." + index.field.field.getName();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Selection that && index == that.index && type == that.type;
    }

    @Override
    public int hashCode() {
        return index.hashCode() * 31 + type.hashCode();
    }
}
