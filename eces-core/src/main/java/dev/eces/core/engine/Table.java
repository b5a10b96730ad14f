package dev.eces.core.engine;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.internal.session.EngineAccess;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.internal.views.View;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** What the queries of every arity share: a live view with columns, and the ways to walk it. */
final class Table {
    /** Runs an action for a range of rows, given as one array for each column. */
    @FunctionalInterface
    interface Walk {
        void rows(Loop loop, Object[][] columns, int from, int to);
    }

    private final EngineAccess world;
    private final Set<Family> families;
    private final List<Class<? extends Component>> types;
    private final View view;

    private Table(EngineAccess world, Set<Family> families, List<Class<? extends Component>> types) {
        this.world = world;
        this.families = families;
        this.types = types;
        this.view = world.view(families, types);
    }

    @SafeVarargs
    static Table of(EngineAccess world, Class<? extends Component>... types) {
        return new Table(world, Set.of(Family.all(types).get()), List.of(types));
    }

    Table where(Family narrower) {
        Set<Family> narrowed = new HashSet<>(families);
        narrowed.add(Objects.requireNonNull(narrower, "narrower must not be null"));
        return new Table(world, Set.copyOf(narrowed), types);
    }

    Rows<Entity> entities() {
        return view.entityRows();
    }

    @SuppressWarnings("unchecked")
    <C extends Component> Rows<C> column(int index) {
        return (Rows<C>) view.column(index);
    }

    void forEach(Object action, Walk walk) {
        Objects.requireNonNull(action, "action must not be null");
        if (world.mayRunExclusively()) {
            world.exclusively(() -> walk.rows(Loops.of(action, size()), columns(), 0, size()));
        } else {
            // The rows cannot be made to keep still from here, and the action may change them.
            Object[][] copies = columns();
            Arrays.setAll(copies, i -> Arrays.copyOf(copies[i], size()));
            walk.rows(Loops.of(action, size()), copies, 0, size());
        }
    }

    void parallelForEach(Object action, Walk walk) {
        Objects.requireNonNull(action, "action must not be null");
        world.exclusively(() -> {
            Loop loop = Loops.of(action, size());
            Object[][] columns = columns();
            Consumer<Runnable> asGuest = world.host();
            ParallelRows.run(size(), (from, to) -> asGuest.accept(() -> walk.rows(loop, columns, from, to)));
        });
    }

    private int size() {
        return view.entityRows().size();
    }

    private Object[][] columns() {
        Object[][] columns = new Object[types.size()][];
        Arrays.setAll(columns, i -> view.column(i).array());
        return columns;
    }
}
