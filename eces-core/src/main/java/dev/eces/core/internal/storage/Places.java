package dev.eces.core.internal.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives holders small numbers, and reuses the returned ones so that arrays indexed by them stay dense. One writer. */
public final class Places {
    public static final int NONE = -1;

    private final IntStack returned = new IntStack();
    private int next;
    private @Nullable Shelf[] shelves = {};

    public static int of(Slotted holder) {
        return holder.place;
    }

    public void assign(Slotted holder) {
        holder.place = returned.size() > 0 ? returned.pop() : next++;
    }

    /** Called after a value has left a holder that has a place. If that was its third, a shelf takes the next ones. */
    public void valueLeft(Slotted holder) {
        if (holder.rest == null && holder.first != null && holder.second != null) {
            shelfAt(holder.place / Shelf.SHARED_SIZE).admit(holder);
        }
    }

    private Shelf shelfAt(int number) {
        if (number >= shelves.length) {
            shelves = Arrays.copyOf(shelves, Math.max(number + 1, shelves.length * 2));
        }
        Shelf shelf = shelves[number];
        if (shelf == null) {
            shelf = new Shelf(Shelf.SHARED_SIZE);
            shelves[number] = shelf;
        }
        return shelf;
    }

    /** Called before {@link #takeBack}, while the caller is still the holder's only writer. */
    public void vacate(Slotted holder) {
        Shelf.evict(holder);
    }

    public void takeBack(Slotted holder) {
        returned.push(holder.place);
        holder.place = NONE;
    }

    public int inUse() {
        return next - returned.size();
    }
}
