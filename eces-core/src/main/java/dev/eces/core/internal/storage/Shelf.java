package dev.eces.core.internal.storage;

import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@code rest} of many holders side by side, for holders whose third value comes and goes, as a tag does.
 *
 * <p>For each reference stored in an old object, G1 scans the 512 bytes around it on another core. That is one scan for
 * four entities, but one for a whole shelf.
 *
 * <p>Invariant: a holder is put on a shared shelf once at most, and leaves it before it gives up its place. So a reader
 * that finds the same shelf before and after it read a cell has read the holder's own.
 */
final class Shelf {
    static final int SHARED_SIZE = 128;

    private static final VarHandle REST = Handles.field(MethodHandles.lookup(), Slotted.class, "rest", Object.class);
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);

    private final @Nullable Object[] cells;

    Shelf(int size) {
        this.cells = new Object[size];
    }

    static @Nullable Object restOf(Slotted holder) {
        Object rest = holder.rest;
        while (rest instanceof Shelf shelf) {
            Object content = CELL.getAcquire(shelf.cells, shelf.cellOf(holder));
            rest = holder.rest;
            if (rest == shelf) {
                return content;
            }
        }
        return rest;
    }

    static void setRest(Slotted holder, @Nullable Object rest) {
        if (holder.rest instanceof Shelf shelf) {
            CELL.setRelease(shelf.cells, shelf.cellOf(holder), rest);
        } else {
            REST.setRelease(holder, rest);
        }
    }

    /** The holder's {@code rest} must be null. */
    void admit(Slotted holder) {
        REST.setRelease(holder, this);
    }

    /** Moves a holder from a shared shelf to one of its own, so that its {@code rest} is never null again. */
    static void evict(Slotted holder) {
        if (holder.rest instanceof Shelf shared && shared.cells.length == SHARED_SIZE) {
            Shelf own = new Shelf(1);
            own.cells[0] = shared.cells[shared.cellOf(holder)];
            REST.setRelease(holder, own);
            CELL.setRelease(shared.cells, shared.cellOf(holder), null);
        }
    }

    private int cellOf(Slotted holder) {
        return holder.place & (cells.length - 1);
    }
}
