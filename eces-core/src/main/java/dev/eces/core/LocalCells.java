package dev.eces.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Local data lives on its entity, so it goes when the entity goes. Each entity has an open-addressed table of cells,
 * read without a lock and written under the entity's guard. A cell never moves or leaves within one array.
 */
final class LocalCells {
    /** A table is rebuilt rather than searched further than this. */
    private static final int MOST_PROBES = 8;

    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Cell[].class);

    /** Stands for a local mapper, and is cleared once nobody can ask for that mapper's data any more. */
    static final class Key extends WeakReference<Object> {
        private static final AtomicInteger NEXT = new AtomicInteger();

        final int number = NEXT.getAndIncrement();

        Key(LocalMapper<?> mapper, ReferenceQueue<Object> collected) {
            super(mapper, collected);
        }
    }

    static final class Cell {
        final Key key;
        volatile @Nullable Object data;

        Cell(Key key) {
            this.key = key;
        }
    }

    private LocalCells() {}

    static @Nullable Cell find(Entity entity, Key key) {
        @Nullable Cell[] table = entity.locals;
        for (int i = 0; table != null && i < MOST_PROBES; i++) {
            Cell cell = (Cell) CELL.getAcquire(table, (key.number + i) & (table.length - 1));
            if (cell == null || cell.key == key) {
                return cell;
            }
        }
        return null;
    }

    static Cell findOrAdd(Entity entity, Key key) {
        entity.guard();
        try {
            Cell cell = find(entity, key);
            if (cell == null) {
                cell = new Cell(key);
                @Nullable Cell[] table = entity.locals;
                if (table == null || !tryAdd(table, cell)) {
                    List<Cell> cells = liveCells(table);
                    cells.add(cell);
                    entity.locals = tableOf(cells);
                }
            }
            return cell;
        } finally {
            entity.unguard();
        }
    }

    static void dropUnreachable(Entity entity) {
        @Nullable Cell[] seen = entity.locals;
        if (seen != null && Arrays.stream(seen).anyMatch(cell -> cell != null && cell.key.refersTo(null))) {
            entity.guard();
            try {
                List<Cell> cells = liveCells(entity.locals);
                entity.locals = cells.isEmpty() ? null : tableOf(cells);
            } finally {
                entity.unguard();
            }
        }
    }

    private static List<Cell> liveCells(@Nullable Cell @Nullable [] table) {
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; table != null && i < table.length; i++) {
            Cell cell = table[i];
            if (cell != null && !cell.key.refersTo(null)) {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static @Nullable Cell[] tableOf(List<Cell> cells) {
        for (int length = Integer.highestOneBit(cells.size()) * 2; ; length *= 2) {
            @Nullable Cell[] table = new Cell[length];
            if (cells.stream().allMatch(cell -> tryAdd(table, cell))) {
                return table;
            }
        }
    }

    private static boolean tryAdd(@Nullable Cell[] table, Cell cell) {
        for (int i = 0; i < MOST_PROBES; i++) {
            int index = (cell.key.number + i) & (table.length - 1);
            if (table[index] == null) {
                CELL.setRelease(table, index, cell);
                return true;
            }
        }
        return false;
    }
}
