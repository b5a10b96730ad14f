package dev.eces.values.internal;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A list or a set. */
final class CollectionCodec extends Codec {
    private final Class<?> type;
    private final Codec elements;
    private final Supplier<Collection<@Nullable Object>> empty;
    private final boolean isSet;
    private final boolean indexed;

    CollectionCodec(Class<?> type, Class<?> elementType, Codec elements, boolean indexed) {
        this.type = type;
        this.elements = elements;
        this.empty = Containers.collections(type, elementType);
        this.isSet = Set.class.isAssignableFrom(type);
        this.indexed = indexed && (type == List.class || type == Set.class);
    }

    boolean isIndexed() {
        return indexed;
    }

    @Override
    void write(Object value, JsonText out) {
        Collection<?> values = (Collection<?>) type.cast(value);
        if (isSet) {
            checkSet(values);
        }
        out.raw('[');
        if (isSet && out.isSorted()) {
            out.raw(values.stream()
                    .map(element -> out.aside(part -> elements.writeNullable(element, part)))
                    .sorted()
                    .collect(Collectors.joining(",")));
        } else {
            boolean first = true;
            for (Object element : values) {
                if (!first) {
                    out.raw(',');
                }
                first = false;
                if (indexed && element == null) {
                    throw new Misfit("is indexed, and holds null", "Make it with List.copyOf or Set.copyOf.");
                }
                elements.writeNullable(element, out);
                out.checkLength();
            }
        }
        out.raw(']');
    }

    @Override
    Object read(JsonSource in) {
        in.expect(JsonToken.START_ARRAY, type.getSimpleName());
        Collection<@Nullable Object> values = empty.get();
        boolean refusesNull = indexed || values instanceof SortedSet || values instanceof EnumSet;
        while (in.next() != JsonToken.END_ARRAY) {
            Object element = elements.readNullable(in);
            if (element == null && refusesNull) {
                throw Misfit.doesNotFit("a collection without nulls");
            }
            if (!values.add(element)) {
                throw new Misfit(
                        "is a set, of which two elements come back equal",
                        "Let equals go by stored fields only, or use a list.");
            }
        }
        if (indexed) {
            return isSet ? Set.copyOf(values) : List.copyOf(values);
        }
        return values;
    }

    @Override
    boolean isMutable() {
        return !indexed || elements.isMutable();
    }

    @Override
    boolean runsUserCode() {
        // Elements that differ only in a transient field come back as one.
        return elements.runsUserCode() || (isSet && !(elements instanceof ScalarCodec));
    }

    private void checkSet(Collection<?> values) {
        if (values instanceof SortedSet<?> sorted && sorted.comparator() != null) {
            throw Containers.hasComparator();
        }
        if (values.size() > 1 && (elements.isMutable() || !(indexed || Containers.isOrdinary(values)))) {
            Containers.checkDistinct(values);
        }
    }
}
