package dev.eces.core.internal.storage;

import java.util.Arrays;

/** Hands out small numbers and reuses the returned ones, so that arrays indexed by them stay dense. Not thread-safe. */
public final class NumberPool {
    private int[] returned = {};
    private int returnedCount;
    private int next;

    public int take() {
        return returnedCount > 0 ? returned[--returnedCount] : next++;
    }

    public void giveBack(int number) {
        if (returnedCount == returned.length) {
            returned = Arrays.copyOf(returned, returnedCount * 2 + 16);
        }
        returned[returnedCount++] = number;
    }

    public int inUse() {
        return next - returnedCount;
    }
}
