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
import dev.eces.core.internal.storage.IdentityList;
import dev.eces.core.internal.storage.IdentityPair;
import dev.eces.core.internal.storage.Slots;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of the check that holds a commit's end state to its keys and links. */
final class KeyRules {

    /** One value of an indexed field that is to come into the world, with those who have it there now. */
    private record Arrival(
            Entity entity,
            Component component,
            FieldIndex index,
            Object value,
            @Nullable Object holders,
            boolean attached) {
        /** A link goes by its target's identity. */
        Object claim() {
            return index.field.onRemoval == null ? new Claim(index, value) : new IdentityPair<>(index, value);
        }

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
    private final IdentityList<Arrival> arrivals = new IdentityList<>();

    KeyRules(Population population, Refusals refusals) {
        this.population = population;
        this.types = population.types;
        this.links = types.indexes.links;
        this.refusals = refusals;
    }

    /** Returns whether an entity has an indexed component. Throws if one of its types cannot be used. */
    private boolean concern(Entity entity) {
        boolean indexed = false;
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                indexed |= types.stateIn(i, component).isIndexed();
            }
        }
        return indexed;
    }

    /** For a commit of one attach. Returns false if in doubt, so that {@link #check} alone gives the refusals. */
    boolean surelyAdmit(Component component, TypeState state) {
        try {
            for (FieldIndex index : state.indexes) {
                Object value = index.field.read(component);
                if (value != null && (index.field.isCollection() || !surelyAdmit(index, value))) {
                    return false;
                }
            }
            return true;
        } catch (RuntimeException valuesOwnFailure) {
            return false;
        }
    }

    private boolean surelyAdmit(FieldIndex index, Object value) {
        if (index.field.onRemoval == null) {
            return index.holdersOf(value) == null || !index.field.unique;
        }
        return Entities.livesIn((Entity) value, population.home)
                && (!index.field.unique || index.holdersOf(value) == null);
    }

    /** The added entities must be reserved. */
    void check(Changes changes) {
        try {
            gatherArrivals(changes);
            if (arrivals.size() > 0 || changes.removesWhatIsHeld) {
                checkEndState(changes);
            }
            refusals.throwIfAny();
        } finally {
            arrivals.clear();
        }
    }

    private void checkEndState(Changes changes) {
        try (EndState end = new EndState(changes, population)) {
            if (changes.removesWhatIsHeld) {
                checkRemovals(changes, end);
            }
            // What has to stay may be just what a newcomer links to.
            refusals.throwIfAny();
            for (int i = 0; i < arrivals.size(); i++) {
                checkLink(changes, arrivals.get(i), end);
            }
            // What has to stay out for a link must not keep another from a key.
            refusals.throwIfAny();
            Map<Object, Arrival> claims = arrivals.size() > 1 ? new HashMap<>() : null;
            for (int i = 0; i < arrivals.size(); i++) {
                checkKey(changes, arrivals.get(i), end, claims);
            }
        }
    }

    private void gatherArrivals(Changes changes) {
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            gather(changes, attach.entity(), attach.component(), attach.state(), true);
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.ADDITION && concern(change.entity())) {
                for (Component component : Entities.components(change.entity())) {
                    gather(changes, change.entity(), component, types.stateOf(component), false);
                }
            }
        }
    }

    /** A value's own methods may throw, which they must not do halfway through the apply. So each is looked up here. */
    private void gather(Changes changes, Entity entity, Component component, TypeState state, boolean attached) {
        try {
            for (FieldIndex index : state.indexes) {
                Object content = index.field.read(component);
                if (content != null && !index.field.isCollection()) {
                    arrive(entity, component, index, content, attached);
                } else if (content != null) {
                    index.field.requireFixed(component);
                    ((Collection<?>) content).forEach(value -> arrive(entity, component, index, value, attached));
                }
            }
        } catch (RuntimeException refused) {
            refusals.add(changes, entity, () -> refused);
        }
    }

    private void arrive(Entity entity, Component component, FieldIndex index, Object value, boolean attached) {
        boolean plainLink = index.field.onRemoval != null && !index.field.unique;
        arrivals.add(new Arrival(entity, component, index, value, plainLink ? null : index.holdersOf(value), attached));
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

    private void checkLink(Changes changes, Arrival arrival, EndState end) {
        if (arrival.index.field.onRemoval != null && !end.has((Entity) arrival.value) && !end.removes(arrival.entity)) {
            boolean removed = end.removes((Entity) arrival.value);
            refusals.add(changes, arrival.entity, () -> dangling(arrival, (Entity) arrival.value, removed));
        }
    }

    private void checkKey(Changes changes, Arrival arrival, EndState end, @Nullable Map<Object, Arrival> claims) {
        IndexedField field = arrival.index.field;
        if ((field.onRemoval != null && !field.unique) || end.removes(arrival.entity)) {
            return;
        }
        Component holder = field.unique && arrival.holders != null ? firstThatStays(arrival.holders, end) : null;
        // If it is the component itself, the claim on it will say so.
        if (holder != null && holder != arrival.component) {
            refusals.add(changes, arrival.entity, () -> taken(arrival, field, holder));
        } else if (claims != null) {
            checkRivals(changes, arrival, claims);
        }
    }

    /** Values that are no keys are compared too, since the apply will. */
    private void checkRivals(Changes changes, Arrival arrival, Map<Object, Arrival> claims) {
        Arrival rival;
        try {
            rival = claims.putIfAbsent(arrival.claim(), arrival);
        } catch (RuntimeException refused) {
            refusals.add(changes, arrival.entity, () -> refused);
            return;
        }
        if (rival != null && rival.component != arrival.component && arrival.index.field.unique) {
            refusals.add(changes, arrival.entity, () -> takenTwice(arrival, arrival.index.field, rival));
        }
    }

    private static MapperException stillLinked(Entity target, IndexedField field, Component blocker) {
        return new MapperException("Cannot remove " + Labels.of(target) + ": " + Labels.of(blocker) + " links to it by "
                + field + ". Detach that component or remove its entity, first or in the same commit, or give the link "
                + "OnRemoval.DETACH or OnRemoval.REMOVE_ENTITY.");
    }

    private static MapperException dangling(Arrival arrival, Entity target, boolean removed) {
        String reason = "is not in this world. Add that entity first, or check isAlive() in atomically.";
        if (removed) {
            reason = "the same commit removes. Link to another entity, or keep that one.";
        } else if (Entities.awaitsAddition(target)) {
            reason = "cannot be in this world before the running system has ended. Link to it afterwards.";
        }
        return new MapperException(
                arrival.problem() + arrival.index.field + " links to " + Labels.of(target) + ", which " + reason);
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
