package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The index of a field that is no link: values go by {@code equals}. */
final class ValueIndex extends FieldIndex {
    private final Map<Object, Object> holders = new ConcurrentHashMap<>();

    ValueIndex(IndexedField field) {
        super(field);
    }

    @Override
    public @Nullable Object holdersOf(Object value) {
        return holders.get(value);
    }

    @Override
    public void add(Component component) {
        for (Object value : field.valuesOf(component)) {
            Object present = holders.putIfAbsent(value, component);
            if (present != null) {
                store(value, present, Holders.with(present, component));
            }
        }
    }

    @Override
    public void remove(Component component) {
        Collection<?> values = field.valuesOf(component);
        boolean missed = false;
        for (Object value : values.size() > 1 ? Set.copyOf(values) : values) {
            Object present = holders.get(value);
            if (present != null && Holders.contains(present, component)) {
                store(value, present, Holders.without(present, component));
            } else {
                missed = true;
            }
        }
        if (missed) {
            purge(component);
        }
    }

    private void store(Object value, Object present, @Nullable Object next) {
        if (next == null) {
            holders.remove(value);
        } else if (next != present) {
            holders.put(value, next);
        }
    }

    /** A value has changed although it must not. The index must still never show what has left the world. */
    private void purge(Component component) {
        IdentityHashMap<Object, Object> kept = new IdentityHashMap<>();
        holders.forEach(kept::put);
        holders.clear();
        kept.forEach((value, present) -> Holders.asList(present).forEach(holder -> {
            if (holder != component) {
                holders.merge(value, holder, (earlier, unused) -> Holders.with(earlier, holder));
            }
        }));
    }

    @Override
    public long pairs() {
        return holders.values().stream().mapToLong(Holders::count).sum();
    }
}
