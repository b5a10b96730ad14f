package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.apply.TypeStates;
import dev.eces.core.internal.keys.FieldIndex;
import dev.eces.core.internal.keys.Holders;
import dev.eces.core.internal.keys.IndexedField;
import dev.eces.core.internal.keys.Links;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.storage.Slots;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of the check that holds a commit's end state to its keys and links. */
final class KeyRules {

    /** A component with an indexed field, and the entity with which it is to be in the world. */
    private record Arrival(Entity entity, Component component, TypeState state, boolean attached) {

        String problem() {
            return attached
                    ? "Cannot attach " + Labels.typeOf(component) + " to " + Labels.of(entity) + ": "
                    : "Cannot add " + Labels.of(entity) + " with its " + Labels.typeOf(component) + ": ";
        }
    }

    private record Claim(FieldIndex index, Object value) {}

    private final Population population;
    private final TypeStates types;
    private final Links links;
    private final Refusals refusals;

    KeyRules(Population population, Refusals refusals) {
        this.population = population;
        this.types = population.types;
        this.links = types.indexes.links;
        this.refusals = refusals;
    }

    /** Returns whether an entity has an indexed component. Throws if one of its types cannot be used. */
    boolean concern(Entity entity) {
        boolean indexed = false;
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                indexed |= types.stateOf(component).isIndexed();
            }
        }
        return indexed;
    }

    /** The added entities must be reserved. */
    void check(Changes changes) {
        // An entity that is added may bring a type that the world has not seen yet.
        if (!types.indexes.any() && changes.entities.size() == 0) {
            return;
        }
        List<Arrival> arrivals = arrivalsOf(changes);
        if (arrivals.isEmpty() && (links.isEmpty() || changes.entities.size() == 0)) {
            return;
        }
        try (EndState end = new EndState(changes, population)) {
            checkRemovals(changes, end);
            // What has to stay may be just what a newcomer links to.
            refusals.throwIfAny();
            for (Arrival arrival : arrivals) {
                checkValues(changes, arrival, end);
            }
            // What has to stay out for a link must not keep another from a key.
            refusals.throwIfAny();
            Map<Claim, Arrival> claims = arrivals.size() > 1 ? new HashMap<>() : null;
            for (Arrival arrival : arrivals) {
                if (!end.removes(arrival.entity)) {
                    checkKeys(changes, arrival, end, claims);
                }
            }
            refusals.throwIfAny();
        }
    }

    private List<Arrival> arrivalsOf(Changes changes) {
        List<Arrival> arrivals = List.of();
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            arrivals = withArrival(arrivals, attach.entity(), attach.component(), attach.state(), true);
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.ADDITION && concern(change.entity())) {
                for (Component component : Entities.components(change.entity())) {
                    arrivals = withArrival(arrivals, change.entity(), component, types.stateOf(component), false);
                }
            }
        }
        return arrivals;
    }

    /** Makes no list for a commit without arrivals. */
    private static List<Arrival> withArrival(
            List<Arrival> arrivals, Entity entity, Component component, TypeState state, boolean attached) {
        if (!state.isIndexed()) {
            return arrivals;
        }
        List<Arrival> more = arrivals.isEmpty() ? new ArrayList<>(2) : arrivals;
        more.add(new Arrival(entity, component, state, attached));
        return more;
    }

    /** All other links to what goes have been resolved by {@link Consequences}. */
    private void checkRemovals(Changes changes, EndState end) {
        for (int i = 0; i < changes.entities.size(); i++) {
            Entity target = changes.entities.get(i).entity();
            for (Links.Incoming in = links.to(target); in != null; in = in.next()) {
                IndexedField field = in.field;
                Component blocker = field.onRemoval == OnRemoval.REFUSE ? firstThatStays(in.holders(), end) : null;
                if (blocker != null) {
                    refusals.add(changes, target, () -> stillLinked(target, field, blocker));
                }
            }
        }
    }

    private static @Nullable Component firstThatStays(@Nullable Object holders, EndState end) {
        for (Component holder : Holders.asList(holders)) {
            if (!end.takesOut(holder)) {
                return holder;
            }
        }
        return null;
    }

    private void checkValues(Changes changes, Arrival arrival, EndState end) {
        try {
            for (FieldIndex index : arrival.state.indexes) {
                index.field.requireFixed(arrival.component);
                for (Object value : index.field.valuesOf(arrival.component)) {
                    if (index.field.onRemoval == null) {
                        // A value's own methods may throw, which they must not do halfway through the apply.
                        index.holdersOf(value);
                    } else if (!end.has((Entity) value) && !end.removes(arrival.entity)) {
                        throw dangling(arrival, index.field, (Entity) value, end);
                    }
                }
            }
        } catch (RuntimeException refused) {
            refusals.add(changes, arrival.entity, () -> refused);
        }
    }

    private void checkKeys(Changes changes, Arrival arrival, EndState end, @Nullable Map<Claim, Arrival> claims) {
        for (FieldIndex index : arrival.state.indexes) {
            if (!index.field.unique) {
                continue;
            }
            for (Object value : index.field.valuesOf(arrival.component)) {
                Component holder = firstThatStays(index.holdersOf(value), end);
                // If it is the component itself, the claim on it will say so.
                if (holder != null && holder != arrival.component) {
                    refusals.add(changes, arrival.entity, () -> taken(arrival, index.field, holder));
                    return;
                }
                Arrival rival = claims == null ? null : claims.putIfAbsent(new Claim(index, value), arrival);
                if (rival != null && rival.component != arrival.component) {
                    refusals.add(changes, arrival.entity, () -> takenTwice(arrival, index.field, rival));
                    return;
                }
            }
        }
    }

    private static MapperException stillLinked(Entity target, IndexedField field, Component blocker) {
        return new MapperException("Cannot remove " + Labels.of(target) + ": " + Labels.of(blocker) + " links to it by "
                + field + ". Detach that component or remove its entity, first or in the same commit, or give the link "
                + "OnRemoval.DETACH or OnRemoval.REMOVE_ENTITY.");
    }

    private static MapperException dangling(Arrival arrival, IndexedField field, Entity target, EndState end) {
        return new MapperException(arrival.problem() + field + " links to " + Labels.of(target)
                + (end.removes(target)
                        ? ", which the same commit removes. Link to another entity, or keep that one."
                        : ", which is not in this world. Add that entity first, or check isAlive() in atomically."));
    }

    private static KeyTakenException taken(Arrival arrival, IndexedField field, Component holder) {
        return new KeyTakenException(arrival.problem() + "its key " + field + " is taken by " + Labels.of(holder)
                + ". Use another value, or detach that component first or in the same commit. To create only what is "
                + "absent, look the key up in atomically.");
    }

    private static KeyTakenException takenTwice(Arrival arrival, IndexedField field, Arrival rival) {
        return new KeyTakenException(arrival.problem() + "the same commit gives its key " + field + " to "
                + Labels.of(rival.entity) + ". Use another value. A look-up does not see queued changes.");
    }
}
