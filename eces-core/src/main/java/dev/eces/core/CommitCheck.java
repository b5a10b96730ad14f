package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.storage.IdentityList;
import dev.eces.core.internal.storage.IdentityPair;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Decides, under the commit's locks, whether all of a space's changes can be made and which of them have an effect. If
 * it throws, the world is as it was. If it returns, nothing can refuse them any more.
 */
final class CommitCheck {
    /** Unlike {@code Map.of()}, it is sure not to call a key's methods. */
    private static final Map<Component, Change> NONE = Collections.emptyMap();

    private final Session session;
    private final World world;

    CommitCheck(Session session) {
        this.session = session;
        this.world = session.world;
    }

    void run(Changes changes) {
        Map<Component, Change> leaving = checkDetaches(changes);
        int events = checkRemovals(changes.removals) + changes.attaches.size() + changes.updates.size();
        for (int i = 0; i < changes.detaches.size(); i++) {
            events += changes.detaches.get(i).effective ? 1 : 0;
        }
        if (changes.attaches.size() > 0) {
            Siblings.resolve(changes.attaches);
            checkSlots(changes.attaches, leaving);
        }
        session.cascade.admit(events);
        claimAll(changes.attaches, leaving);
        if (changes.isStructural()) {
            orderUpdates(changes, leaving);
        }
    }

    /** Returns the effective detaches by their component, or nothing where no other change could ask. */
    private Map<Component, Change> checkDetaches(Changes changes) {
        IdentityList<Change> detaches = changes.detaches;
        if (detaches.size() == 0) {
            return NONE;
        }
        boolean alone = detaches.size() + changes.attaches.size() + changes.updates.size() == 1;
        Map<Component, Change> leaving = alone ? NONE : new IdentityHashMap<>();
        for (int i = 0; i < detaches.size(); i++) {
            Change detach = detaches.get(i);
            detach.effective = detach.entity().livesIn(world)
                    && detach.state().type.occupant(detach.entity()) == detach.component()
                    && (alone || leaving.putIfAbsent(detach.component(), detach) == null);
        }
        return leaving;
    }

    private int checkRemovals(IdentityList<Change> removals) {
        int events = 0;
        for (int i = 0; i < removals.size(); i++) {
            Entity entity = removals.get(i).entity();
            events += entity.livesIn(world) ? Cascade.weightOf(entity) : 0;
        }
        return events;
    }

    private void checkSlots(IdentityList<Change> attaches, Map<Component, Change> leaving) {
        Map<IdentityPair<Entity, Class<?>>, Component> filled = attaches.size() > 1 ? new HashMap<>() : null;
        for (int i = 0; i < attaches.size(); i++) {
            Change attach = attaches.get(i);
            Entity entity = attach.entity();
            ComponentType type = attach.state().type;
            if (!entity.livesIn(world)) {
                throw refusal(attach, whyNotHere(entity));
            }
            Component occupant = type.occupant(entity);
            attach.counterpart = occupant == null ? null : leaving.get(occupant);
            if (attach.counterpart != null) {
                attach.counterpart.counterpart = attach;
            } else if (occupant != null) {
                throw refusal(
                        attach,
                        "it already has a " + Labels.typeOf(occupant)
                                + ". Detach that one in the same mapper space, or update it.");
            }
            Component rival =
                    filled == null ? null : filled.put(new IdentityPair<>(entity, type.slotClass), attach.component());
            if (rival != null) {
                throw refusal(
                        attach,
                        "the same mapper space already attaches a " + Labels.typeOf(rival)
                                + " to it. Attach only one.");
            }
        }
    }

    /** A claim, not the lock, keeps a component to one entity: an entity in no world takes components without locks. */
    private static void claimAll(IdentityList<Change> attaches, Map<Component, Change> leaving) {
        for (int i = 0; i < attaches.size(); i++) {
            Change attach = attaches.get(i);
            Change detach = leaving.get(attach.component());
            if (detach != null && !detach.moves) {
                detach.moves = true;
                attach.moves = true;
            } else if (!LockWord.tryClaim(attach.component())) {
                boolean twice = giveUpClaims(attaches, i);
                throw twice
                        ? refusal(
                                attach, "the same mapper space already attaches it to another entity. Attach a clone.")
                        : new MapperException(Labels.attachedElsewhere(attach.component(), attach.entity()));
            }
        }
    }

    /** Returns whether one of the earlier attaches has the refused one's component. */
    private static boolean giveUpClaims(IdentityList<Change> attaches, int refused) {
        boolean twice = false;
        for (int i = 0; i < refused; i++) {
            Change earlier = attaches.get(i);
            twice |= earlier.component() == attaches.get(refused).component();
            if (!earlier.moves) {
                LockWord.unclaim(earlier.component());
            }
        }
        return twice;
    }

    private static void orderUpdates(Changes changes, Map<Component, Change> leaving) {
        for (int i = 0; i < changes.updates.size(); i++) {
            Change update = changes.updates.get(i);
            Change detach = leaving.get(update.component());
            if (detach != null && !detach.moves) {
                update.precedesDetach = true;
                update.entity = detach.entity;
            }
        }
        markFleetingUpdates(changes);
    }

    /**
     * A component that is attached to an entity which the same commit removes is in the world neither before nor after.
     */
    private static void markFleetingUpdates(Changes changes) {
        if (changes.updates.size() == 0 || changes.attaches.size() == 0 || changes.removals.size() == 0) {
            return;
        }
        Set<Object> fleeting = Collections.newSetFromMap(new IdentityHashMap<>());
        changes.removals.toList().forEach(removal -> fleeting.add(removal.entity()));
        for (Change attach : changes.attaches.toList()) {
            if (!attach.moves && fleeting.contains(attach.entity())) {
                fleeting.add(attach.component());
            }
        }
        changes.updates.toList().forEach(update -> update.effective = !fleeting.contains(update.component()));
    }

    private static String whyNotHere(Entity entity) {
        return entity.scheduled == Schedule.ADDITION
                ? "its addition waits for the running system to end. Use entity.add, or an entity from "
                        + "controller.createEntity."
                : "that entity is not in this world. It was removed, was never added, or belongs to another "
                        + "controller. Use one from this controller's createEntity.";
    }

    private static MapperException refusal(Change attach, String reason) {
        return new MapperException("Cannot attach " + Labels.typeOf(attach.component()) + " to "
                + Labels.of(attach.entity()) + ": " + reason);
    }
}
