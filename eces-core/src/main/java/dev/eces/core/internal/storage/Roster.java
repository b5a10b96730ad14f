package dev.eces.core.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives pairs of references a number, so that a table which is written at random can hold numbers.
 *
 * <p>For each reference stored in an old object, G1 scans the 512 bytes around it on another core. Here each new pair
 * takes the next free cells after the last one, so one scan serves dozens of stores.
 *
 * <p>Invariant: a pair keeps its number until it is removed, and a quarter of the cells are free, which bounds the
 * search for each pair. One thread writes at a time. Another may read meanwhile, but must not trust the answer.
 */
final class Roster {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);

    private @Nullable Object[] cells = new Object[8];
    private int taken;
    private int next;

    /** Returns the pair's number, which is above zero. */
    int add(Object key, Object value) {
        if (taken >= cells.length - cells.length / 4) {
            next = cells.length;
            cells = Arrays.copyOf(cells, cells.length * 2);
        }
        int cell = next;
        while (cells[cell] != null) {
            cell = after(cell);
        }
        next = after(cell);
        taken += 2;
        CELL.setRelease(cells, cell, key);
        CELL.setRelease(cells, cell + 1, value);
        return cell + 1;
    }

    private int after(int cell) {
        return (cell + 2) & (cells.length - 1);
    }

    /** Returns null unless there is a pair with that number and an equal key. */
    @Nullable
    Object valueIfOf(int number, Object key) {
        @Nullable Object[] current = cells;
        if (number <= 0 || number >= current.length) {
            return null;
        }
        Object held = current[number - 1];
        Object value = current[number];
        // Pairs with the releases in add, so that equals sees a finished key.
        VarHandle.acquireFence();
        return held == key || (held != null && key.equals(held)) ? value : null;
    }

    /** For the writer, and a pair that is there. */
    Object key(int number) {
        return Objects.requireNonNull(cells[number - 1]);
    }

    /** For the writer, and a pair that is there. */
    Object value(int number) {
        return Objects.requireNonNull(cells[number]);
    }

    void remove(int number) {
        cells[number - 1] = null;
        cells[number] = null;
        taken -= 2;
    }
}
