package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.apply.TypeStates;
import dev.eces.core.internal.keys.Holders;
import dev.eces.core.internal.keys.Indexes;
import dev.eces.core.internal.keys.Links;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.storage.IdentityPair;
import java.util.HashSet;
import java.util.Set;

/**
 * Adds to a commit what follows from its changes, so that it is locked, checked and applied with them. That depends on
 * the structure, so it is worked out under the structure lock, anew for each attempt to lock.
 */
final class Consequences {
    private final Population population;
    private final TypeStates types;
    private final Indexes indexes;
    private final Links links;
    private final Committer committer;

    Consequences(Population population, Committer committer) {
        this.population = population;
        this.types = population.types;
        this.indexes = types.indexes;
        this.links = indexes.links;
        this.committer = committer;
    }

    void addTo(Changes changes) {
        if (changes.mayReplace() || indexes.any()) {
            derive(changes);
        }
    }

    private void derive(Changes changes) {
        changes.dropDerived();
        if (changes.mayReplace()) {
            detachReplaced(changes);
        }
        if (!links.isEmpty() && removesATarget(changes)) {
            try (EndState end = new EndState(changes, population)) {
                if (Dependants.addTo(changes, links, end)) {
                    detachLinks(changes, end);
                }
            }
        }
        if (committer.hasWaitingAdditions()) {
            addWaitingTargets(changes);
        }
    }

    private void detachReplaced(Changes changes) {
        if (changes.attaches.size() > 1) {
            // An attach that is dropped may have named a sibling, or be the sibling that another names.
            Siblings.resolve(changes.attaches);
            dropSuperseded(changes);
        }
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            if (attach.replaces && Entities.livesIn(attach.entity(), population.home)) {
                Component occupant = attach.state().type.occupant(attach.entity());
                if (occupant != null) {
                    changes.addDerived(Change.detach(attach.entity(), occupant, types.stateOf(occupant)));
                }
            }
        }
    }

    /** A space cannot see what it has queued, so a replacement also takes the place of that. */
    private static void dropSuperseded(Changes changes) {
        Set<IdentityPair<Entity, Class<?>>> replaced = null;
        Set<Object> superseded = null;
        for (int i = changes.attaches.size() - 1; i >= 0; i--) {
            Change attach = changes.attaches.get(i);
            if (replaced == null && !attach.replaces) {
                continue;
            }
            replaced = replaced == null ? new HashSet<>() : replaced;
            IdentityPair<Entity, Class<?>> slot = new IdentityPair<>(attach.entity(), attach.state().type.slotClass);
            if (attach.replaces ? !replaced.add(slot) : replaced.contains(slot)) {
                superseded = superseded == null ? EndState.identitySet() : superseded;
                superseded.add(attach);
            }
        }
        if (superseded != null) {
            changes.dropAttaches(superseded);
        }
    }

    private boolean removesATarget(Changes changes) {
        for (int i = 0; i < changes.entities.size(); i++) {
            if (links.to(changes.entities.get(i).entity()) != null) {
                return true;
            }
        }
        return false;
    }

    /** Comes after the removals, since an entity that goes keeps its components. */
    private void detachLinks(Changes changes, EndState end) {
        Set<Object> seen = EndState.identitySet();
        for (int i = 0; i < changes.entities.size(); i++) {
            Change removal = changes.entities.get(i);
            if (!removal.derived && !seen.add(removal.entity())) {
                continue;
            }
            for (Links.Incoming in = links.to(removal.entity()); in != null; in = in.next()) {
                if (in.field.onRemoval != OnRemoval.DETACH) {
                    continue;
                }
                for (Component holder : Holders.asList(in.holders())) {
                    TypeState state = types.stateOf(holder);
                    boolean mayComeAgain = in.field.isCollection() || state.indexes.length > 1;
                    if (!end.takesOut(holder) && (!mayComeAgain || seen.add(holder))) {
                        changes.addDerived(Change.detach(Components.hostOf(holder), holder, state));
                    }
                }
            }
        }
    }

    /** A link to an entity whose addition waits for a system's end brings that entity in at once. */
    private void addWaitingTargets(Changes changes) {
        Set<Object> coming = EndState.identitySet();
        changes.entities.toList().forEach(change -> coming.add(change.entity()));
        for (int i = 0; i < changes.attaches.size(); i++) {
            addWaitingTargetsOf(changes.attaches.get(i).component(), changes, coming);
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            if (changes.entities.get(i).kind == Change.Kind.ADDITION) {
                for (Component component :
                        Entities.components(changes.entities.get(i).entity())) {
                    addWaitingTargetsOf(component, changes, coming);
                }
            }
        }
    }

    private void addWaitingTargetsOf(Component component, Changes changes, Set<Object> coming) {
        types.stateOf(component).forEachLink(component, (field, target) -> {
            if (committer.mayBringIn(target) && coming.add(target)) {
                changes.addDerived(Change.addition(target));
            }
        });
    }
}
