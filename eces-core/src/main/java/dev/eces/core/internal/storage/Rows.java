package dev.eces.core.internal.storage;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A dense column. A hole is filled with the last row, so removal takes constant time and loops need no test. */
public final class Rows<T> {
    /** Up to here, an array grows fast and never shrinks. */
    private static final int SMALL = 4096;

    private static final Object[] NONE = {};

    private @Nullable Object[] items = NONE;
    private int size;
    private int version;

    public int size() {
        return size;
    }

    /** Returns a number that changes whenever a row does. */
    public int version() {
        return version;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // Below the size, every cell holds a T.
    public T get(int row) {
        return (T) items[Objects.checkIndex(row, size)];
    }

    /** Returns the backing array, for a loop during which no row changes. */
    @SuppressWarnings("NullAway") // Below the size, no cell is null.
    public Object[] array() {
        return items;
    }

    /** Returns a loop over the present array, which only {@link #replaceAll} leaves undisturbed. */
    @SuppressWarnings("unchecked")
    public Iterator<T> iterator() {
        return ((List<T>) Collections.unmodifiableList(Arrays.asList(items).subList(0, size))).iterator();
    }

    public void add(T item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size < SMALL ? size * 4 + 4 : size + (size >> 2));
        }
        items[size++] = item;
        version++;
    }

    public void set(int row, T item) {
        if (items[row] != item) {
            items[row] = item;
            version++;
        }
    }

    public void removeBySwap(int row) {
        int last = --size;
        if (row != last) {
            items[row] = items[last];
        }
        items[last] = null;
        version++;
        if (items.length > SMALL && size < items.length / 4) {
            items = Arrays.copyOf(items, items.length / 2);
        }
    }

    /** Moves to a new array, which leaves a loop over the old one undisturbed. */
    public void replaceAll(Collection<? extends T> content) {
        items = content.toArray(new Object[0]);
        size = items.length;
        version++;
    }
}
