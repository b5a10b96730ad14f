package dev.eces.core.internal.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A reusable list of distinct objects with a constant-time search by identity. The index is built only when a long list
 * is searched, because hashing costs more than all the rest of a lock. Not thread-safe.
 */
public final class IdentityList<T> {
    /** Room beyond this is given back by {@link #clear}, so that one large job does not burden a thread for ever. */
    public static final int KEPT_CAPACITY = 4096;

    private static final int SCAN_LIMIT = 16;
    private static final Object[] NONE = {};

    private @Nullable Object[] items = NONE;
    private int size;
    /** Holds a prefix of the list. */
    private @Nullable Set<Object> index;

    public int size() {
        return size;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // Below the size, every cell holds a T.
    public T get(int position) {
        return (T) items[position];
    }

    /** The item must not be in the list. */
    public void add(T item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.max(4, size * 2));
        }
        items[size++] = item;
    }

    public T removeLast() {
        T last = get(--size);
        items[size] = null;
        if (index != null) {
            index.remove(last);
        }
        return last;
    }

    public boolean contains(T item) {
        if (size > SCAN_LIMIT) {
            return index().contains(item);
        }
        for (int i = 0; i < size; i++) {
            if (items[i] == item) {
                return true;
            }
        }
        return false;
    }

    /** Safe on any thread, but may be wrong there. */
    public boolean seemsToContain(T item) {
        return Arrays.stream(items).anyMatch(candidate -> candidate == item);
    }

    private Set<Object> index() {
        if (index == null) {
            index = Collections.newSetFromMap(new IdentityHashMap<>());
        }
        for (int i = index.size(); i < size; i++) {
            index.add(get(i));
        }
        return index;
    }

    public List<T> toList() {
        List<T> list = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            list.add(get(i));
        }
        return list;
    }

    public void clear() {
        if (items.length > KEPT_CAPACITY) {
            items = NONE;
        } else if (size == 0) {
            return;
        } else {
            for (int i = 0; i < size; i++) {
                items[i] = null;
            }
        }
        size = 0;
        index = null;
    }
}
