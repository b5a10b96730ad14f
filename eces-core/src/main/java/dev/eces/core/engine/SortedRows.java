package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.model.ReadOnly;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.internal.views.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A sorted copy of a live view. It compares the view's version, so it needs no entity listener and slows no commit. */
final class SortedRows {
    private final Rows<Entity> rows = new Rows<>();
    final ImmutableArray<Entity> readOnly = ReadOnly.of(rows);

    private final Comparator<Entity> comparator;
    private final AtomicInteger invalidations = new AtomicInteger();

    // What the rows were sorted from.
    private @Nullable View source;
    private int sourceVersion;
    private int invalidationsSeen;

    SortedRows(Comparator<Entity> comparator) {
        this.comparator = comparator;
    }

    void invalidate() {
        invalidations.incrementAndGet();
    }

    /** Returns exactly the entities. */
    Object[] array() {
        return rows.array();
    }

    /** If the comparator throws, the rows stay as they were and the next call tries again. */
    void follow(@Nullable View view) {
        int version = view == null ? 0 : view.entityRows().version();
        int wanted = invalidations.get();
        boolean membersChanged = view != source || version != sourceVersion;
        if (!membersChanged && wanted == invalidationsSeen) {
            return;
        }
        List<Entity> entities = membersChanged
                ? inPresentOrder(view)
                : new ArrayList<>(readOnly.stream().toList());
        entities.sort(comparator);
        rows.replaceAll(entities);
        source = view;
        sourceVersion = version;
        invalidationsSeen = wanted;
    }

    /** Those that stay come first, as they are: that keeps ties in place, and leaves the sort little to do. */
    private List<Entity> inPresentOrder(@Nullable View view) {
        List<Entity> entities = new ArrayList<>();
        if (view != null) {
            Set<Entity> unplaced = Collections.newSetFromMap(
                    new IdentityHashMap<>(view.entities().size()));
            // A stream is over a copy. An iterator would make later removals leave a trail for it.
            view.entities().stream().forEach(unplaced::add);
            readOnly.stream().filter(unplaced::remove).forEach(entities::add);
            view.entities().stream().filter(unplaced::contains).sorted().forEach(entities::add);
        }
        return entities;
    }
}
