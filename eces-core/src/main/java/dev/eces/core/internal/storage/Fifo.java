package dev.eces.core.internal.storage;

import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A queue that costs nothing while it is unused, and gives a large array back once it is empty. Not thread-safe. */
public final class Fifo<T> {
    private static final int KEPT_CAPACITY = 4096;

    /** Mostly there is only one item, which then needs no deque. If set, it comes before those there. */
    private @Nullable T first;

    private @Nullable ArrayDeque<T> items;
    private int size;
    private boolean grewLarge;

    public boolean isEmpty() {
        return first == null && size == 0;
    }

    public void add(T item) {
        if (isEmpty()) {
            first = item;
        } else {
            addFurther(item);
        }
    }

    private void addFurther(T item) {
        if (items == null) {
            items = new ArrayDeque<>();
        }
        items.add(item);
        grewLarge |= ++size > KEPT_CAPACITY;
    }

    public @Nullable T poll() {
        T item = first;
        if (item != null) {
            first = null;
            return item;
        }
        return size == 0 ? null : pollFurther();
    }

    private T pollFurther() {
        T item = Objects.requireNonNull(items).remove();
        if (--size == 0 && grewLarge) {
            grewLarge = false;
            items = null;
        }
        return item;
    }
}
