package dev.eces.core.internal.storage;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** A queue that costs nothing while it is unused, and gives a large array back once it is empty. Not thread-safe. */
public final class Fifo<T> {
    private static final int KEPT_CAPACITY = 4096;

    private @Nullable ArrayDeque<T> items;
    private int size;
    private boolean grewLarge;

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(T item) {
        if (items == null) {
            items = new ArrayDeque<>();
        }
        items.add(item);
        grewLarge |= ++size > KEPT_CAPACITY;
    }

    public @Nullable T poll() {
        if (size == 0 || items == null) {
            return null;
        }
        T item = items.poll();
        if (--size == 0 && grewLarge) {
            grewLarge = false;
            items = null;
        }
        return item;
    }
}
