package dev.eces.core.engine;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.internal.storage.Rows;
import java.util.function.BiConsumer;

/**
 * The entities that have two component types, as dense rows in no particular order. A query is live: it is for code
 * that has the world to itself, and for programs with one thread. Rows move when entities leave. Reading the size or a
 * row never blocks.
 *
 * @param <A> the first type
 * @param <B> the second type
 */
public final class Query2<A extends Component, B extends Component> {
    private final Table table;
    private final Rows<A> first;
    private final Rows<B> second;

    Query2(Table table) {
        this.table = table;
        this.first = table.column(0);
        this.second = table.column(1);
    }

    /**
     * Returns the query of the rows that also match a family. Blocks as {@link Engine#getEntitiesFor}, on any thread.
     */
    public Query2<A, B> where(Family narrower) {
        return new Query2<>(table.where(narrower));
    }

    /**
     * Runs the action for each row. Outside a mapper space it runs, and blocks, as {@link Engine#exclusively} does, so
     * any thread may call it there.
     */
    public void forEach(BiConsumer<A, B> action) {
        table.forEach(action, walk(action));
    }

    /**
     * Runs as {@link Engine#exclusively} does and from the same places, splits the rows over the cores, and blocks
     * until all are done. The action may assign its own row's fields, and read what no other row assigns. A structural
     * change or a mapper write in it throws {@link IllegalStateException}.
     */
    public void parallelForEach(BiConsumer<A, B> action) {
        table.parallelForEach(action, walk(action));
    }

    private Table.Walk walk(BiConsumer<A, B> action) {
        return (loop, columns, from, to) -> loop.each(action, columns, from, to);
    }

    /** Returns the number of rows. */
    public int size() {
        return first.size();
    }

    /** Returns a row's first component. */
    public A first(int row) {
        return first.get(row);
    }

    /** Returns a row's second component. */
    public B second(int row) {
        return second.get(row);
    }

    /** Returns a row's entity. */
    public Entity entity(int row) {
        return table.entities().get(row);
    }
}
