package dev.eces.core.internal.storage;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values by small numbers, in pages that are made when they are needed. One thread writes at a time. Another may read
 * meanwhile without harm, but must not trust the answer.
 */
public final class ByPlace<T> {
    private static final int BITS = 10;
    private static final int MASK = (1 << BITS) - 1;

    private @Nullable Object[] @Nullable [] pages = new Object[0][];

    @SuppressWarnings("unchecked")
    public @Nullable T get(int place) {
        @Nullable Object[] @Nullable [] current = pages;
        @Nullable Object[] page = place >>> BITS < current.length ? current[place >>> BITS] : null;
        return page == null ? null : (T) page[place & MASK];
    }

    public void set(int place, @Nullable T value) {
        int number = place >>> BITS;
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, Math.max(number + 1, pages.length * 2));
        }
        @Nullable Object[] page = pages[number];
        if (page == null) {
            page = new Object[MASK + 1];
            pages[number] = page;
        }
        page[place & MASK] = value;
    }

    public Stream<T> values() {
        return IntStream.range(0, pages.length << BITS).mapToObj(this::get).filter(Objects::nonNull);
    }
}
