package dev.eces.core.internal.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A queue of objects, each with a number beside it. Not thread-safe.
 *
 * <p>Its chunks are never reused. Allocating one is cheaper than storing into an old one, where the collector's barrier
 * takes a fence for each reference; and an empty queue holds no memory.
 */
public final class TaggedFifo<T> {
    private static final int SMALLEST_CHUNK = 8;
    private static final int LARGEST_CHUNK = 512;
    private static final Chunk NONE = new Chunk(0);

    private Chunk first = NONE;
    private Chunk last = NONE;
    private int head;
    private int tail;

    private static final class Chunk {
        final @Nullable Object[] items;
        final int[] tags;

        @Nullable
        Chunk next;

        Chunk(int capacity) {
            this.items = new Object[capacity];
            this.tags = new int[capacity];
        }
    }

    public boolean isEmpty() {
        return first == NONE;
    }

    public void add(T item, int tag) {
        if (tail == last.items.length) {
            addChunk();
        }
        last.items[tail] = item;
        last.tags[tail++] = tag;
    }

    private void addChunk() {
        Chunk added = new Chunk(Math.min(LARGEST_CHUNK, Math.max(SMALLEST_CHUNK, tail * 4)));
        if (isEmpty()) {
            first = added;
        } else {
            last.next = added;
        }
        last = added;
        tail = 0;
    }

    /** The queue must not be empty. */
    public int nextTag() {
        return first.tags[head];
    }

    /** The queue must not be empty. */
    @SuppressWarnings({"unchecked", "NullAway"}) // From head to tail, every cell holds a T and every chunk a next.
    public T remove() {
        Chunk chunk = first;
        T item = (T) chunk.items[head++];
        if (chunk == last && head == tail) {
            clear();
        } else if (head == chunk.items.length) {
            first = chunk.next;
            head = 0;
        }
        return item;
    }

    /** Empties the queue into an action that does not use it. Cheaper than removing one by one. */
    @SuppressWarnings("unchecked")
    public void drain(ObjIntConsumer<T> action) {
        Chunk start = first;
        Chunk end = last;
        int from = head;
        int to = tail;
        clear();
        for (Chunk chunk = start; chunk != null; chunk = chunk.next, from = 0) {
            @Nullable Object[] items = chunk.items;
            int[] tags = chunk.tags;
            for (int i = from, limit = chunk == end ? to : items.length; i < limit; i++) {
                action.accept((T) items[i], tags[i]);
            }
        }
    }

    private void clear() {
        first = NONE;
        last = NONE;
        head = 0;
        tail = 0;
    }

    @SuppressWarnings("unchecked")
    public List<T> toList() {
        List<T> list = new ArrayList<>();
        for (Chunk chunk = first; chunk != null; chunk = chunk.next) {
            list.addAll((List<T>) Arrays.asList(chunk.items)
                    .subList(chunk == first ? head : 0, chunk == last ? tail : chunk.items.length));
        }
        return list;
    }
}
