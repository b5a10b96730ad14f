package dev.eces.core.internal.storage;

import java.util.Arrays;

/** Maps small numbers to rows. Pages are made on first use, so an index with few entries stays small. */
public final class RowIndex {
    public static final int ABSENT = -1;

    private static final int PAGE_BITS = 8;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    /** Holds each row plus one, so that a fresh page reads as absent. */
    private int[][] pages = {};

    public int get(int key) {
        int number = key >>> PAGE_BITS;
        int[] page = number < pages.length ? pages[number] : null;
        return page == null ? ABSENT : page[key & PAGE_MASK] - 1;
    }

    public void set(int key, int row) {
        int number = key >>> PAGE_BITS;
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, Math.max(number + 1, pages.length * 2));
        }
        if (pages[number] == null) {
            pages[number] = new int[PAGE_MASK + 1];
        }
        pages[number][key & PAGE_MASK] = row + 1;
    }
}
