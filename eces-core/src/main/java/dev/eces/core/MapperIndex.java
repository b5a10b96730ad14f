package dev.eces.core;

import dev.eces.core.internal.keys.Selection;
import dev.eces.core.internal.session.Session;
import dev.eces.core.internal.session.World;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One field's index as one mapper sees it. */
final class MapperIndex<K, C extends Component> implements Index<K, C> {
    private final World world;
    private final Selection selection;

    MapperIndex(World world, Selection selection) {
        this.world = world;
        this.selection = selection;
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable C get(K value) {
        Session session = world.session();
        return (C) session.lookups.one(selection, checked(value), session.space.isOpen());
    }

    @Override
    @SuppressWarnings("unchecked")
    public List<C> all(K value) {
        Session session = world.session();
        return (List<C>) session.lookups.all(selection, checked(value), session.space.isOpen());
    }

    @Override
    public int count(K value) {
        return world.session().lookups.count(selection, checked(value));
    }

    private Object checked(K value) {
        return Objects.requireNonNull(value, "value must not be null");
    }

    @Override
    public String toString() {
        return "Index of " + selection;
    }
}
