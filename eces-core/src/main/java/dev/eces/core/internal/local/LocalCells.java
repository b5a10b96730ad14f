package dev.eces.core.internal.local;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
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

    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);

    /** Stands for one kind of data of one owner, and is cleared once nobody can ask for that any more. */
    static final class Key extends WeakReference<Object> {
        private static final AtomicInteger NEXT = new AtomicInteger();

        final int number = NEXT.getAndIncrement();

        Key(LocalData data, ReferenceQueue<Object> collected) {
            super(data, collected);
        }
    }

    private LocalCells() {}

    static @Nullable LocalCell find(Entity entity, Key key) {
        @Nullable Object[] table = Entities.locals(entity);
        for (int i = 0; table != null && i < MOST_PROBES; i++) {
            LocalCell cell = (LocalCell) CELL.getAcquire(table, (key.number + i) & (table.length - 1));
            if (cell == null || cell.key == key) {
                return cell;
            }
        }
        return null;
    }

    static LocalCell findOrAdd(Entity entity, Key key) {
        Entities.guard(entity);
        try {
            LocalCell cell = find(entity, key);
            if (cell == null) {
                cell = new LocalCell(key);
                @Nullable Object[] table = Entities.locals(entity);
                if (table == null || !tryAdd(table, cell)) {
                    List<LocalCell> cells = liveCells(table);
                    cells.add(cell);
                    Entities.setLocals(entity, tableOf(cells));
                }
            }
            return cell;
        } finally {
            Entities.unguard(entity);
        }
    }

    static void dropUnreachable(Entity entity) {
        @Nullable Object[] seen = Entities.locals(entity);
        if (seen != null
                && Arrays.stream(seen).anyMatch(found -> found instanceof LocalCell cell && cell.key.refersTo(null))) {
            Entities.guard(entity);
            try {
                List<LocalCell> cells = liveCells(Entities.locals(entity));
                Entities.setLocals(entity, cells.isEmpty() ? null : tableOf(cells));
            } finally {
                Entities.unguard(entity);
            }
        }
    }

    private static List<LocalCell> liveCells(@Nullable Object @Nullable [] table) {
        List<LocalCell> cells = new ArrayList<>();
        for (int i = 0; table != null && i < table.length; i++) {
            if (table[i] instanceof LocalCell cell && !cell.key.refersTo(null)) {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static @Nullable Object[] tableOf(List<LocalCell> cells) {
        for (int length = Integer.highestOneBit(cells.size()) * 2; ; length *= 2) {
            @Nullable Object[] table = new Object[length];
            if (cells.stream().allMatch(cell -> tryAdd(table, cell))) {
                return table;
            }
        }
    }

    private static boolean tryAdd(@Nullable Object[] table, LocalCell cell) {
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
