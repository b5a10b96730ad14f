package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.storage.Marks;
import dev.eces.core.internal.storage.Places;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The world as some changes would leave it. It borrows the world's marks, so it lives under the structure lock, and is
 * closed before anything applies.
 */
final class EndState implements AutoCloseable {
    private final Changes changes;
    private final Home home;

    /** The places of the entities that go. A cascade of millions must not have to hash them. */
    private final Marks going;

    private @Nullable Set<Object> detached;
    private @Nullable Set<Object> added;

    EndState(Changes changes, Population population) {
        this.changes = changes;
        this.home = population.home;
        this.going = population.scratchMarks;
        markRemovals(true);
    }

    private void markRemovals(boolean marked) {
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.REMOVAL && change.derived) {
                going.set(change.place, marked);
            } else if (change.kind == Change.Kind.REMOVAL && Entities.livesIn(change.entity(), home)) {
                going.set(Places.of(change.entity()), marked);
            }
        }
    }

    /** Counts an entity of the world as going, and returns false if it did already. The caller adds its removal. */
    boolean markGoing(Entity entity) {
        return going.set(Places.of(entity), true);
    }

    boolean removes(Entity entity) {
        return Entities.livesIn(entity, home) && going.has(Places.of(entity));
    }

    boolean has(Entity entity) {
        if (Entities.livesIn(entity, home)) {
            return !going.has(Places.of(entity));
        }
        if (added == null) {
            added = identitySet();
            for (Change change : changes.entities.toList()) {
                if (change.kind == Change.Kind.ADDITION) {
                    added.add(change.entity());
                }
            }
        }
        return added.contains(entity);
    }

    /** For a component in the world: whether one of the detaches that there were at the first asking takes it out. */
    boolean detaches(Component component) {
        if (detached == null) {
            detached = changes.detaches.size() == 0 ? Collections.emptySet() : identitySet();
            for (int i = 0; i < changes.detaches.size(); i++) {
                Change detach = changes.detaches.get(i);
                if (Components.entityOf(detach.component()) == detach.entity()) {
                    detached.add(detach.component());
                }
            }
        }
        return detached.contains(component);
    }

    /** For a component in the world. One that moves to another entity counts as going, and as coming. */
    boolean takesOut(Component component) {
        return removes(Components.hostOf(component)) || detaches(component);
    }

    static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>(4));
    }

    @Override
    public void close() {
        markRemovals(false);
    }
}
