package dev.eces.core.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A map from classes that only grows. A search takes a third of the steps of a {@link ClassValue}'s, but the table
 * holds its classes strongly. One thread writes at a time; any thread may read meanwhile, and may then miss the new
 * key.
 */
public final class ClassTable<V> {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);

    /** Each key is followed by its value, and at least half of the pairs are empty. */
    private volatile @Nullable Object[] cells = new Object[8];

    private int size;

    @SuppressWarnings("unchecked")
    public @Nullable V get(Class<?> key) {
        @Nullable Object[] current = cells;
        for (int i = firstIndex(current, key); ; i = nextIndex(current, i)) {
            Object found = current[i];
            if (found == key) {
                return (V) CELL.getAcquire(current, i + 1);
            }
            if (found == null) {
                return null;
            }
        }
    }

    /** The key must be new. */
    public void put(Class<?> key, V value) {
        if (++size * 4 > cells.length) {
            grow();
        }
        insert(cells, key, value);
    }

    @SuppressWarnings("unchecked")
    public Stream<V> values() {
        @Nullable Object[] current = cells;
        return IntStream.range(0, current.length / 2)
                .mapToObj(pair -> (V) CELL.getAcquire(current, 2 * pair + 1))
                .filter(Objects::nonNull);
    }

    private void grow() {
        @Nullable Object[] larger = new Object[cells.length * 2];
        for (int i = 0; i < cells.length; i += 2) {
            Object key = cells[i];
            if (key != null) {
                insert(larger, key, cells[i + 1]);
            }
        }
        cells = larger;
    }

    private static void insert(@Nullable Object[] cells, Object key, @Nullable Object value) {
        int index = firstIndex(cells, key);
        while (cells[index] != null) {
            index = nextIndex(cells, index);
        }
        cells[index] = key;
        CELL.setRelease(cells, index + 1, value);
    }

    private static int firstIndex(@Nullable Object[] cells, Object key) {
        return System.identityHashCode(key) & (cells.length - 2);
    }

    private static int nextIndex(@Nullable Object[] cells, int index) {
        return (index + 2) & (cells.length - 2);
    }
}
