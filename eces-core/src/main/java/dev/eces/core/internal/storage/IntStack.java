package dev.eces.core.internal.storage;

import java.util.Arrays;

/** A stack of numbers that gives a large array back once it is empty. Not thread-safe. */
public final class IntStack {
    private static final int KEPT_CAPACITY = 4096;
    private static final int[] NONE = {};

    private int[] numbers = NONE;
    private int size;

    public int size() {
        return size;
    }

    public void push(int number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, size * 2 + 4);
        }
        numbers[size++] = number;
    }

    /** The stack must not be empty. */
    public int pop() {
        int number = numbers[--size];
        if (size == 0 && numbers.length > KEPT_CAPACITY) {
            numbers = NONE;
        }
        return number;
    }
}
