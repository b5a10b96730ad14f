package dev.eces.values.internal;

import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A map whose keys can be the names of an object's members. */
final class MapCodec extends Codec {
    private final Class<?> type;
    private final ScalarCodec keys;
    private final Codec values;
    private final Supplier<Map<Object, @Nullable Object>> empty;

    MapCodec(Class<?> type, ScalarCodec keys, Codec values) {
        this.type = type;
        this.keys = keys;
        this.values = values;
        this.empty = Containers.maps(type, keys.type);
    }

    @Override
    void write(Object value, JsonText out) {
        Map<?, ?> map = (Map<?, ?>) type.cast(value);
        if (map instanceof SortedMap<?, ?> sorted && sorted.comparator() != null) {
            throw Containers.hasComparator();
        }
        if (map.size() > 1 && !Containers.isOrdinary(map)) {
            Containers.checkDistinct(map.keySet());
        }
        out.raw('{');
        if (out.isSorted()) {
            out.raw(map.entrySet().stream()
                    .map(entry -> out.aside(part -> writeEntry(entry, part)))
                    .sorted()
                    .collect(Collectors.joining(",")));
        } else {
            boolean first = true;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (!first) {
                    out.raw(',');
                }
                first = false;
                writeEntry(entry, out);
            }
        }
        out.raw('}');
    }

    @Override
    Object read(JsonSource in) {
        in.expect(JsonToken.START_OBJECT, type.getSimpleName());
        Map<Object, @Nullable Object> map = empty.get();
        while (in.next() != JsonToken.END_OBJECT) {
            Object key = keys.fromText(in.text(), in);
            if (map.containsKey(key)) {
                throw Misfit.twice("a key of its map");
            }
            in.next();
            map.put(key, values.readNullable(in));
        }
        return map;
    }

    @Override
    boolean isMutable() {
        return true;
    }

    @Override
    boolean runsUserCode() {
        return values.runsUserCode();
    }

    private void writeEntry(Map.Entry<?, ?> entry, JsonText out) {
        Object key = entry.getKey();
        if (key == null) {
            throw new Misfit("holds a map with a null key", "Keep that value in a field of its own.");
        }
        out.string(keys.text(key, out));
        out.raw(':');
        values.writeNullable(entry.getValue(), out);
        out.expect(0);
    }
}
