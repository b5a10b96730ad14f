package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.model.ReadOnly;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.internal.views.View;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The live entities of a built-in system's family, from whichever engine the system is in. */
final class FamilyRows {
    private static final ImmutableArray<Entity> NONE = ReadOnly.of(new Rows<>());

    private record Source(Engine engine, View view) {}

    final Family family;

    private final EntitySystem system;
    private volatile @Nullable Source source;

    FamilyRows(EntitySystem system, Family family) {
        this.system = system;
        this.family = Objects.requireNonNull(family, "family must not be null");
    }

    /** Found on demand, so that it works even if a subclass's {@code addedToEngine} does not call its parent's. */
    @Nullable
    View view() {
        Engine engine = system.engine.get();
        Source known = source;
        if (engine == null) {
            source = null;
            return null;
        }
        if (known == null || known.engine != engine) {
            known = new Source(engine, engine.viewOf(family));
            source = known;
        }
        return known.view;
    }

    Rows<Entity> rows() {
        View view = view();
        return view == null ? new Rows<>() : view.entityRows();
    }

    /** Asks the world, not the view, which keeps still during a tick. */
    boolean includes(Entity entity) {
        Engine engine = system.engine.get();
        return engine != null
                && family.matches(entity)
                && engine.getController().getEntity(entity.getId()) == entity;
    }

    ImmutableArray<Entity> entities() {
        View view = view();
        return view == null ? NONE : view.entities();
    }

    /** Returns whether no row can move during this call. Another thread's freeze may end at any moment. */
    boolean keepsStill(View view) {
        Engine engine = system.engine.get();
        return engine != null && engine.world.hasWorld() && view.isFrozen();
    }

    /** For a loop that ends in the call that began it. In a tick, it makes no later removal leave a trail. */
    Iterable<Entity> forOnePass() {
        View view = view();
        if (view == null) {
            return NONE;
        }
        return keepsStill(view) ? view.stillEntities() : view.entities();
    }
}
