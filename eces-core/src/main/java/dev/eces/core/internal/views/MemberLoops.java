package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.storage.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets a loop over a view visit each member once, although rows move under it. A loop visits those that were members at
 * its start and still are.
 *
 * <p>A loop that sees no change only compares a version. For the others, the view leaves a trail of who left which row,
 * from which a loop learns who was there at its start. Only loops hold the trail, and nobody knows when one has ended.
 * So once the trail is as long as the view, it ends in a copy of the rows: that keeps a change at constant time on
 * average, and the changes after it at no cost.
 */
final class MemberLoops implements Iterable<Entity> {
    private static final int SHORTEST_TRAIL = 16;

    private static final class Step {
        // Set together with next.
        int row;

        @Nullable
        Entity left;

        @Nullable
        Step next;

        /** The rows at the end of the trail. */
        Object @Nullable [] copy;
    }

    /** Who was in a loop's rows at its start, for those that have changed since. */
    private static final class Originals {
        private final Map<Integer, @Nullable Entity> byRow = new HashMap<>();

        /** Spares each unchanged row the boxing of its number. */
        private final BitSet changed = new BitSet();

        void note(int row, @Nullable Entity left) {
            byRow.putIfAbsent(row, left);
            changed.set(row);
        }

        @Nullable
        Entity get(int row) {
            return changed.get(row) ? byRow.get(row) : null;
        }
    }

    private final Rows<Entity> rows;
    private final Predicate<Entity> isMember;

    /** Where the trail goes on. Null while no loop can need one. */
    private @Nullable Step end;

    private int length;

    MemberLoops(Rows<Entity> rows, Predicate<Entity> isMember) {
        this.rows = rows;
        this.isMember = isMember;
    }

    /** Called before the entity in a row leaves the view or moves. */
    void beforeLeaving(int row) {
        Step last = end;
        if (last == null) {
            return;
        }
        if (++length > Math.max(SHORTEST_TRAIL, rows.size())) {
            last.copy = Arrays.copyOf(rows.array(), rows.size());
            end = null;
            length = 0;
        } else {
            last.row = row;
            last.left = rows.get(row);
            last.next = new Step();
            end = last.next;
        }
    }

    @Override
    public Iterator<Entity> iterator() {
        Step start = end;
        return new Loop(start != null ? start : startTrail());
    }

    /** Parallel workers may begin loops at once, though only while no row changes. All must get the same trail. */
    private synchronized Step startTrail() {
        if (end == null) {
            end = new Step();
        }
        return end;
    }

    /** For a loop that ends before any row can change. A user's may not: a system can keep it for a later tick. */
    Iterator<Entity> stillIterator() {
        return new Loop(null);
    }

    private final class Loop implements Iterator<Entity> {
        private final int size = rows.size();
        private final int version = rows.version();
        private int next;
        private @Nullable Step seen;

        private @Nullable Originals originals;

        Loop(@Nullable Step start) {
            this.seen = start;
        }

        @Override
        public boolean hasNext() {
            return rows.version() == version ? next < size : nextMember() != null;
        }

        @Override
        public Entity next() {
            Entity member = rows.version() != version ? nextMember() : next < size ? rows.get(next) : null;
            if (member == null) {
                throw new NoSuchElementException();
            }
            next++;
            return member;
        }

        /** Skips those that have left. */
        private @Nullable Entity nextMember() {
            for (; next < size; next++) {
                Entity original = originalIn(next);
                if (original != null && isMember.test(original)) {
                    return original;
                }
            }
            return null;
        }

        private @Nullable Entity originalIn(int row) {
            if (originals == null) {
                originals = new Originals();
            }
            for (; seen != null && seen.next != null; seen = seen.next) {
                if (seen.row >= row && seen.row < size) {
                    originals.note(seen.row, seen.left);
                }
            }
            Entity original = originals.get(row);
            if (original != null) {
                return original;
            }
            if (seen != null && seen.copy != null) {
                return (Entity) seen.copy[row];
            }
            return row < rows.size() ? rows.get(row) : null;
        }
    }
}
