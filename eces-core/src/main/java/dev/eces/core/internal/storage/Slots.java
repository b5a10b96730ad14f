package dev.eces.core.internal.storage;

import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link Slotted}, one a slot. No value is an array.
 *
 * <p>Up to three sit in fields. A small entity then needs no array between itself and its components, which are
 * allocated beside it; and a loop over many entities is as fast as the memory that it has to cross is short. A value is
 * always found through the same field, so any thread can read while one thread writes.
 */
public final class Slots {
    private static final int OWN_FIELDS = 2;
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final VarHandle FIRST = Handles.field(LOOKUP, Slotted.class, "first", Object.class);
    private static final VarHandle SECOND = Handles.field(LOOKUP, Slotted.class, "second", Object.class);

    private Slots() {}

    /** Returns the value of exactly this class, whose slot has this number. Faster than {@link #get}. */
    public static @Nullable Object ofClass(Slotted holder, Class<?> type, int number) {
        Object value = holder.first;
        if (value != null && value.getClass() == type) {
            return value;
        }
        value = holder.second;
        if (value != null && value.getClass() == type) {
            return value;
        }
        value = Shelf.restOf(holder);
        if (value == null || value.getClass() == type) {
            return value;
        }
        return value instanceof Object[] table ? SlotTable.ofClass(table, type, number) : null;
    }

    public static @Nullable Object get(Slotted holder, Slot slot) {
        Object value = holder.first;
        if (value != null && slot.holds(value)) {
            return value;
        }
        value = holder.second;
        if (value != null && slot.holds(value)) {
            return value;
        }
        value = Shelf.restOf(holder);
        if (value instanceof Object[] table) {
            return SlotTable.get(table, slot);
        }
        return value != null && slot.holds(value) ? value : null;
    }

    /** Adds a value to a vacant slot. */
    public static void add(Slotted holder, Slot slot, Object value, Function<Object, Slot> slotOf) {
        Object rest = Shelf.restOf(holder);
        if (holder.first == null) {
            FIRST.setRelease(holder, value);
        } else if (holder.second == null) {
            SECOND.setRelease(holder, value);
        } else if (rest == null) {
            Shelf.setRest(holder, value);
        } else {
            @Nullable
            Object[] table = rest instanceof Object[] present ? present : SlotTable.of(slotOf.apply(rest), rest);
            @Nullable Object[] next = SlotTable.add(table, slot, value, slotOf);
            if (next != rest) {
                Shelf.setRest(holder, next);
            }
        }
    }

    /** Puts a value, or null, in the place of one that is there. */
    public static void replace(Slotted holder, Slot slot, Object old, @Nullable Object value) {
        if (holder.first == old) {
            FIRST.setRelease(holder, value);
        } else if (holder.second == old) {
            SECOND.setRelease(holder, value);
        } else if (Shelf.restOf(holder) instanceof Object[] table) {
            SlotTable.replace(table, slot, old, value);
        } else {
            Shelf.setRest(holder, value);
        }
    }

    public static int count(Slotted holder) {
        Object rest = Shelf.restOf(holder);
        int others = rest instanceof Object[] table ? SlotTable.count(table) : countOf(rest);
        return countOf(holder.first) + countOf(holder.second) + others;
    }

    private static int countOf(@Nullable Object value) {
        return value == null ? 0 : 1;
    }

    /** Returns the number of cells, each of which is empty or has a value. For the writing thread. */
    public static int cells(Slotted holder) {
        Object rest = Shelf.restOf(holder);
        return OWN_FIELDS + (rest instanceof Object[] table ? table.length : countOf(rest));
    }

    /** For the writing thread: others use {@link #values}, since a table that grows changes its order. */
    public static @Nullable Object cell(Slotted holder, int index) {
        if (index < OWN_FIELDS) {
            return index == 0 ? holder.first : holder.second;
        }
        Object rest = Shelf.restOf(holder);
        return rest instanceof Object[] table ? table[index - OWN_FIELDS] : rest;
    }

    public static <T> List<T> values(Slotted holder, Class<T> type) {
        List<T> values = new ArrayList<>();
        collect(holder.first, type, values);
        collect(holder.second, type, values);
        collect(Shelf.restOf(holder), type, values);
        return values;
    }

    private static <T> void collect(@Nullable Object content, Class<T> type, List<T> values) {
        if (content instanceof Object[] table) {
            for (int i = 0; i < table.length; i++) {
                collect(SlotTable.cell(table, i), type, values);
            }
        } else if (content != null) {
            values.add(type.cast(content));
        }
    }
}
