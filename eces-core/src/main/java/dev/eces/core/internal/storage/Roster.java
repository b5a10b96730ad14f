package dev.eces.core.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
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

    /** Returns null for a number that no pair has. */
    @Nullable
    Object key(int number) {
        return read(number - 1);
    }

    @Nullable
    Object value(int number) {
        return read(number);
    }

    private @Nullable Object read(int cell) {
        @Nullable Object[] current = cells;
        return cell >= 0 && cell < current.length ? CELL.getAcquire(current, cell) : null;
    }

    void remove(int number) {
        cells[number - 1] = null;
        cells[number] = null;
        taken -= 2;
    }
}
