package dev.eces.core;

import dev.eces.core.internal.model.ReadOnly;
import dev.eces.core.internal.storage.Rows;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list that its user cannot change. One that an engine returns for entities is a live view: it follows the world, and
 * is for code that has the world to itself and for programs with one thread. No method blocks. Loops may nest.
 *
 * @param <T> the type of the elements
 */
public final class ImmutableArray<T> implements Iterable<T> {
    static {
        ReadOnly.install(ImmutableArray::new);
    }

    private final Rows<T> rows;
    private final Iterable<T> loops;

    private ImmutableArray(Rows<T> rows, Iterable<T> loops) {
        this.rows = rows;
        this.loops = loops;
    }

    /** Returns the number of elements. */
    public int size() {
        return rows.size();
    }

    /** Returns the element at an index, in constant time. */
    public T get(int index) {
        return rows.get(index);
    }

    /**
     * Returns the element at index 0.
     *
     * @throws IllegalStateException if there is none
     */
    public T first() {
        if (size() == 0) {
            throw new IllegalStateException("The array is empty, so it has no first element. Check size() first.");
        }
        return get(0);
    }

    /**
     * Returns whether the value is there, by {@code ==} if {@code identity} is true and otherwise by {@code equals}.
     */
    public boolean contains(@Nullable T value, boolean identity) {
        return indexOf(value, identity) >= 0;
    }

    /** Returns the first index of the value, or -1. Compares as {@link #contains} does. */
    public int indexOf(@Nullable T value, boolean identity) {
        for (int i = 0; i < size(); i++) {
            if (identity ? get(i) == value : Objects.equals(value, get(i))) {
                return i;
            }
        }
        return -1;
    }

    /** Returns a copy of the elements. */
    public Object[] toArray() {
        return Arrays.copyOf(rows.array(), size());
    }

    /** Returns a copy of the elements in an array of the given element type. */
    @SuppressWarnings("unchecked")
    public <V> V[] toArray(Class<V> type) {
        Objects.requireNonNull(type, "type must not be null");
        return Arrays.copyOf(rows.array(), size(), (Class<V[]>) type.arrayType());
    }

    /** Returns a stream over a copy of the elements, so the world may change while it runs. */
    @SuppressWarnings("unchecked")
    public Stream<T> stream() {
        return (Stream<T>) Arrays.stream(toArray());
    }

    /**
     * A loop over a live view visits, once each, those that were in it at the loop's start and still are. It may be
     * kept for a later tick. Ask {@code hasNext} again then, since the last members may have left.
     */
    @Override
    public Iterator<T> iterator() {
        return loops.iterator();
    }

    @Override
    public String toString() {
        return Arrays.toString(toArray());
    }
}
