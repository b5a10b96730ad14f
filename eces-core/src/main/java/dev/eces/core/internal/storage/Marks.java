package dev.eces.core.internal.storage;

import java.util.Arrays;

/** A set of small numbers, in which every step takes constant time. Not thread-safe. */
public final class Marks {
    private long[] words = {};

    public boolean has(int number) {
        return number >>> 6 < words.length && (words[number >>> 6] & (1L << number)) != 0;
    }

    /** Returns whether that changed the set. */
    public boolean set(int number, boolean marked) {
        if (has(number) == marked) {
            return false;
        }
        if (number >>> 6 >= words.length) {
            words = Arrays.copyOf(words, Math.max((number >>> 6) + 1, words.length * 2));
        }
        words[number >>> 6] ^= 1L << number;
        return true;
    }
}
