package dev.eces.core.internal.storage;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A queue of objects, each with a number beside it, that needs no node for an entry. Not thread-safe. */
public final class TaggedFifo<T> {
    private static final int KEPT_CAPACITY = 8192;

    private @Nullable Object[] items = {};
    private int[] tags = {};
    private int head;
    private int tail;

    public boolean isEmpty() {
        return head == tail;
    }

    public void add(T item, int tag) {
        if (tail == items.length) {
            makeRoom();
        }
        items[tail] = item;
        tags[tail++] = tag;
    }

    private void makeRoom() {
        int size = tail - head;
        int end = head + Math.max(16, size * 2);
        items = Arrays.copyOfRange(items, head, end);
        tags = Arrays.copyOfRange(tags, head, end);
        head = 0;
        tail = size;
    }

    /** The queue must not be empty. */
    public int nextTag() {
        return tags[head];
    }

    /** The queue must not be empty. */
    @SuppressWarnings({"unchecked", "NullAway"}) // From head to tail, every cell holds a T.
    public T remove() {
        T item = (T) items[head];
        items[head++] = null;
        if (head == tail) {
            head = 0;
            tail = 0;
            if (items.length > KEPT_CAPACITY) {
                makeRoom();
            }
        }
        return item;
    }

    @SuppressWarnings("unchecked")
    public List<T> toList() {
        return (List<T>) Arrays.asList(Arrays.copyOfRange(items, head, tail));
    }
}
