package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The latest links that came or went, in order. The way from a target to those that link to it is four cache misses,
 * each waiting for the last. For a batch, the processor overlaps them.
 *
 * <p>Invariant: {@link Links} enters all of them before it answers or forgets anything. They go by identity, so no code
 * of a user's runs late. A thread without the lock that finds none also sees what was entered.
 */
final class PendingLinks {
    private static final int BATCH = 64;
    private static final int WIDTH = 3;
    private static final VarHandle SIZE = Handles.field(MethodHandles.lookup(), PendingLinks.class, "size", int.class);

    private final @Nullable Object[] cells = new Object[BATCH * WIDTH];
    private final boolean[] came = new boolean[BATCH];
    private volatile int size;

    int size() {
        return size;
    }

    /** Returns whether the batch is full. The target is not cast yet, since that would be the first of the misses. */
    boolean add(Object target, IndexedField field, Component holder, boolean comes) {
        int index = size;
        cells[index * WIDTH] = target;
        cells[index * WIDTH + 1] = field;
        cells[index * WIDTH + 2] = holder;
        came[index] = comes;
        SIZE.setRelease(this, index + 1);
        return index + 1 == BATCH;
    }

    Entity target(int index) {
        return (Entity) Objects.requireNonNull(cells[index * WIDTH]);
    }

    IndexedField field(int index) {
        return (IndexedField) Objects.requireNonNull(cells[index * WIDTH + 1]);
    }

    Component holder(int index) {
        return (Component) Objects.requireNonNull(cells[index * WIDTH + 2]);
    }

    boolean came(int index) {
        return came[index];
    }

    void clear() {
        Arrays.fill(cells, 0, size * WIDTH, null);
        SIZE.setRelease(this, 0);
    }
}
