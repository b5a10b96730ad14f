package dev.eces.core.internal.storage;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from classes. A search takes a third of the steps of a {@link ClassValue}'s, but the table holds its
 * classes strongly.
 */
public final class ClassTable<V> {
    /** Each key is followed by its value, and at least half of the pairs are empty. */
    private final @Nullable Object[] cells;

    private final int size;

    public ClassTable() {
        this(new Object[2], 0);
    }

    private ClassTable(@Nullable Object[] cells, int size) {
        this.cells = cells;
        this.size = size;
    }

    @SuppressWarnings("unchecked")
    public @Nullable V get(Class<?> key) {
        return (V) cells[indexOf(cells, key) + 1];
    }

    /** Returns a table that also has this key, which must be new. */
    public ClassTable<V> with(Class<?> key, V value) {
        @Nullable Object[] larger = new Object[Integer.highestOneBit(size + 1) * 8];
        put(larger, key, value);
        for (int i = 0; i < cells.length; i += 2) {
            Object known = cells[i];
            if (known != null) {
                put(larger, known, cells[i + 1]);
            }
        }
        return new ClassTable<>(larger, size + 1);
    }

    @SuppressWarnings("unchecked")
    public Stream<V> values() {
        return IntStream.range(0, cells.length / 2)
                .mapToObj(pair -> (V) cells[2 * pair + 1])
                .filter(Objects::nonNull);
    }

    private static void put(@Nullable Object[] cells, Object key, @Nullable Object value) {
        int index = indexOf(cells, key);
        cells[index] = key;
        cells[index + 1] = value;
    }

    /** Returns where the key is, or would go. */
    private static int indexOf(@Nullable Object[] cells, Object key) {
        int mask = cells.length - 2;
        int index = System.identityHashCode(key) & mask;
        while (cells[index] != key && cells[index] != null) {
            index = (index + 2) & mask;
        }
        return index;
    }
}
