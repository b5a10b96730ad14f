package dev.eces.core;

import dev.eces.core.internal.bridge.LiveView;
import dev.eces.core.internal.storage.IntStack;
import dev.eces.core.internal.storage.RowIndex;
import dev.eces.core.internal.storage.Rows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** The entities that match some families, as dense rows, with a column of components for each type of a query. */
final class View extends Follower implements LiveView {
    private final Rows<Entity> entities = new Rows<>();
    private final ImmutableArray<Entity> readOnly = new ImmutableArray<>(entities);
    private final RowIndex rowOf = new RowIndex();
    private final Column[] columns;
    private final IntStack vacantRows = new IntStack();
    private final Holes holes;
    private boolean awaitsFilling;

    private record Column(ComponentType type, Rows<Component> rows) {

        Component of(Entity member) {
            return Objects.requireNonNull(type.find(member));
        }
    }

    /** The families must require each column's type. */
    View(Collection<Family> families, List<ComponentType> columnTypes, Holes holes) {
        super(families);
        this.holes = holes;
        this.columns =
                columnTypes.stream().map(type -> new Column(type, new Rows<>())).toArray(Column[]::new);
    }

    @Override
    void refresh(Entity entity, boolean inWorld) {
        int row = rowOf.get(entity.place());
        if (!inWorld || !matches(entity)) {
            if (row != RowIndex.ABSENT) {
                remove(entity, row);
            }
        } else if (row != RowIndex.ABSENT) {
            setComponents(entity, row);
        } else if (vacantRows.size() > 0) {
            int vacant = vacantRows.pop();
            rowOf.set(entity.place(), vacant);
            entities.set(vacant, entity);
            setComponents(entity, vacant);
        } else {
            append(entity);
        }
    }

    private void setComponents(Entity entity, int row) {
        for (Column column : columns) {
            column.rows.set(row, column.of(entity));
        }
    }

    private void append(Entity entity) {
        rowOf.set(entity.place(), entities.size());
        entities.add(entity);
        for (Column column : columns) {
            column.rows.add(column.of(entity));
        }
    }

    private void remove(Entity entity, int row) {
        rowOf.set(entity.place(), RowIndex.ABSENT);
        entities.vacate(row);
        vacantRows.push(row);
        if (!awaitsFilling) {
            awaitsFilling = true;
            holes.appearedIn(this);
        }
    }

    void fillHoles() {
        awaitsFilling = false;
        if (vacantRows.size() == entities.size()) {
            clear();
        }
        while (vacantRows.size() > 0) {
            while (entities.endsInAHole()) {
                removeRow(entities.size() - 1);
            }
            int row = vacantRows.pop();
            if (row < entities.size()) {
                rowOf.set(entities.get(entities.size() - 1).place(), row);
                removeRow(row);
            }
        }
    }

    private void clear() {
        vacantRows.clear();
        entities.clear();
        for (Column column : columns) {
            column.rows.clear();
        }
    }

    private void removeRow(int row) {
        entities.removeBySwap(row);
        for (Column column : columns) {
            column.rows.removeBySwap(row);
        }
    }

    List<Entity> copyOfEntities() {
        List<Entity> copy = new ArrayList<>(entities.size());
        readOnly.forEach(copy::add);
        return copy;
    }

    @Override
    public ImmutableArray<Entity> entities() {
        return readOnly;
    }

    @Override
    public Rows<Entity> entityRows() {
        return entities;
    }

    @Override
    public Rows<Component> column(int index) {
        return columns[index].rows;
    }
}
