package dev.eces.core.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A small hash table that is a bare array: it stores no keys, because a value tells which slot it is in.
 *
 * <p>A value sits in one of the four cells that follow its slot's number, and never moves within an array. So a search
 * takes constant time, a removal needs no tombstone, and any thread can read while one thread writes.
 */
final class SlotTable {
    private static final int WINDOW = 4;
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);

    private SlotTable() {}

    static @Nullable Object[] of(Slot slot, Object value) {
        @Nullable Object[] table = new Object[WINDOW];
        tryAdd(table, slot, value);
        return table;
    }

    static @Nullable Object ofClass(@Nullable Object[] table, Class<?> type, int number) {
        for (int i = 0; i < WINDOW; i++) {
            Object value = cell(table, (number + i) & (table.length - 1));
            if (value != null && value.getClass() == type) {
                return value;
            }
        }
        return null;
    }

    static @Nullable Object get(@Nullable Object[] table, Slot slot) {
        for (int i = 0; i < WINDOW; i++) {
            Object value = cell(table, (slot.number() + i) & (table.length - 1));
            if (value != null && slot.holds(value)) {
                return value;
            }
        }
        return null;
    }

    static int count(@Nullable Object[] table) {
        int count = 0;
        for (Object value : table) {
            count += value == null ? 0 : 1;
        }
        return count;
    }

    static @Nullable Object cell(@Nullable Object[] table, int index) {
        return CELL.getAcquire(table, index);
    }

    /** Puts a value, or null, in the place of one that is in the table. */
    static void replace(@Nullable Object[] table, Slot slot, Object old, @Nullable Object value) {
        int index = indexOf(table, slot, old);
        CELL.setRelease(table, index, value);
    }

    /** Adds a value to a vacant slot. Returns the table to use from now on. */
    static @Nullable Object[] add(@Nullable Object[] table, Slot slot, Object value, Function<Object, Slot> slotOf) {
        @Nullable Object[] target = table;
        while (!tryAdd(target, slot, value)) {
            target = grow(target, slotOf);
        }
        return target;
    }

    private static @Nullable Object[] grow(@Nullable Object[] table, Function<Object, Slot> slotOf) {
        @Nullable Object[] larger = new Object[table.length * 2];
        for (Object value : table) {
            if (value != null) {
                larger = add(larger, slotOf.apply(value), value, slotOf);
            }
        }
        return larger;
    }

    private static boolean tryAdd(@Nullable Object[] table, Slot slot, Object value) {
        int index = indexOf(table, slot, null);
        if (index >= 0) {
            CELL.setRelease(table, index, value);
        }
        return index >= 0;
    }

    private static int indexOf(@Nullable Object[] table, Slot slot, @Nullable Object content) {
        for (int i = 0; i < WINDOW; i++) {
            int index = (slot.number() + i) & (table.length - 1);
            if (table[index] == content) {
                return index;
            }
        }
        return -1;
    }
}
