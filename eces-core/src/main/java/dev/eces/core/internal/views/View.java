package dev.eces.core.internal.views;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.ReadOnly;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.storage.RowIndex;
import dev.eces.core.internal.storage.Rows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** The entities that match some families, as dense rows, with a column of components for each type of a query. */
public final class View extends Follower {
    private final Rows<Entity> entities = new Rows<>();

    private final RowIndex rowOf = new RowIndex();
    private final Column[] columns;
    private final MemberLoops loops = new MemberLoops(entities, this::contains);
    private final ImmutableArray<Entity> readOnly = ReadOnly.of(entities, loops);

    private final Views views;

    private record Column(ComponentType type, Rows<Component> rows) {

        Component of(Entity member) {
            return Objects.requireNonNull(type.find(member));
        }
    }

    /** The families must require each column's type. */
    View(Collection<Signature> families, List<ComponentType> columnTypes, Views views) {
        super(families);
        this.views = views;
        this.columns =
                columnTypes.stream().map(type -> new Column(type, new Rows<>())).toArray(Column[]::new);
    }

    @Override
    void refresh(Entity entity, boolean inWorld) {
        int row = rowOf.get(Places.of(entity));
        if (!inWorld || !matches(entity)) {
            if (row != RowIndex.ABSENT) {
                remove(entity, row);
            }
        } else if (row != RowIndex.ABSENT) {
            for (Column column : columns) {
                column.rows.set(row, column.of(entity));
            }
        } else {
            append(entity);
        }
    }

    private boolean contains(Entity entity) {
        int row = rowOf.get(Places.of(entity));
        return row != RowIndex.ABSENT && entities.get(row) == entity;
    }

    void append(Entity entity) {
        rowOf.set(Places.of(entity), entities.size());
        entities.add(entity);
        for (Column column : columns) {
            column.rows.add(column.of(entity));
        }
    }

    private void remove(Entity entity, int row) {
        rowOf.set(Places.of(entity), RowIndex.ABSENT);
        loops.beforeLeaving(row);
        int last = entities.size() - 1;
        if (row != last) {
            loops.beforeLeaving(last);
            rowOf.set(Places.of(entities.get(last)), row);
        }
        entities.removeBySwap(row);
        for (Column column : columns) {
            column.rows.removeBySwap(row);
        }
    }

    List<Entity> copyOfEntities() {
        List<Entity> copy = new ArrayList<>(entities.size());
        loops.stillIterator().forEachRemaining(copy::add);
        return copy;
    }

    public ImmutableArray<Entity> entities() {
        return readOnly;
    }

    /** For a loop that ends before any row can change. */
    public Iterable<Entity> stillEntities() {
        return loops::stillIterator;
    }

    /** Returns whether no row changes until the running system or entity listener has ended. */
    public boolean isFrozen() {
        return views.isFrozen();
    }

    public Rows<Entity> entityRows() {
        return entities;
    }

    public Rows<Component> column(int index) {
        return columns[index].rows;
    }
}
