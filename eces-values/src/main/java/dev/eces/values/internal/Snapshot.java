package dev.eces.values.internal;

import dev.eces.core.Entity;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as it is now, for comparing and copying. It numbers entities by itself, so they need no id. */
final class Snapshot {
    private final Codec codec;
    private final boolean ignoresOrder;
    private final List<Entity> entities = new ArrayList<>();
    private final String json;
    private @Nullable IdentityHashMap<Entity, Integer> numbers;

    /** The order that can be ignored is that of sets and maps, which {@code copyOf} does not keep. */
    Snapshot(Codec codec, @Nullable Object value, boolean ignoresOrder) {
        this.codec = codec;
        this.ignoresOrder = ignoresOrder;
        this.json = encode(value);
    }

    boolean matches(@Nullable Object other) {
        try {
            return json.equals(encode(other));
        } catch (Misfit e) {
            // This value could be encoded, so one that cannot be is another.
            return false;
        }
    }

    /** Returns a new copy. */
    @Nullable
    Object value() {
        return JsonSource.read(codec, json, number -> entities.get((int) number));
    }

    private String encode(@Nullable Object value) {
        JsonText out = new JsonText(this::numberOf, ignoresOrder);
        codec.writeNullable(value, out);
        return out.finish();
    }

    private long numberOf(Entity entity) {
        if (numbers == null) {
            numbers = new IdentityHashMap<>();
        }
        return numbers.computeIfAbsent(entity, first -> {
            entities.add(first);
            return entities.size() - 1;
        });
    }
}
