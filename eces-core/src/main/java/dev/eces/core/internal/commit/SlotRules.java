package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.storage.IdentityList;
import dev.eces.core.internal.storage.IdentityPair;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** The part of the check that finds which detaches have an effect, and that each attach has a free slot. */
final class SlotRules {
    /** Unlike {@code Map.of()}, it is sure not to call a key's methods. */
    private static final Map<Component, Change> NONE = Collections.emptyMap();

    private final Home home;

    SlotRules(Home home) {
        this.home = home;
    }

    /** Returns the effective detaches by their component, or nothing where no other change could ask. */
    Map<Component, Change> check(Changes changes) {
        Map<Component, Change> leaving = checkDetaches(changes);
        if (changes.attaches.size() > 0) {
            Siblings.resolve(changes.attaches);
            checkAttaches(changes.attaches, leaving);
        }
        return leaving;
    }

    private Map<Component, Change> checkDetaches(Changes changes) {
        IdentityList<Change> detaches = changes.detaches;
        if (detaches.size() == 0) {
            return NONE;
        }
        // The detaches that links cause repeat neither each other nor a user's.
        boolean alone = changes.attaches.size() + changes.updates.size() == 0
                && (detaches.size() == 1 || detaches.get(1).derived);
        Map<Component, Change> leaving = alone ? NONE : new IdentityHashMap<>(detaches.size());
        for (int i = 0; i < detaches.size(); i++) {
            Change detach = detaches.get(i);
            detach.effective = Entities.livesIn(detach.entity(), home)
                    && detach.state().type.occupant(detach.entity()) == detach.component()
                    && (alone || leaving.putIfAbsent(detach.component(), detach) == null);
        }
        return leaving;
    }

    private void checkAttaches(IdentityList<Change> attaches, Map<Component, Change> leaving) {
        Map<IdentityPair<Entity, Class<?>>, Component> filled = attaches.size() > 1 ? new HashMap<>() : null;
        for (int i = 0; i < attaches.size(); i++) {
            Change attach = attaches.get(i);
            Entity entity = attach.entity();
            ComponentType type = attach.state().type;
            if (!Entities.livesIn(entity, home)) {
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

    private static String whyNotHere(Entity entity) {
        return Entities.scheduled(entity) == Entities.ADDITION
                ? "its addition waits for the running system to end. Use entity.add, or an entity from "
                        + "controller.createEntity."
                : "that entity is not in this world. It was removed, was never added, or belongs to another "
                        + "controller. Use one from this controller's createEntity.";
    }

    static MapperException refusal(Change attach, String reason) {
        return new MapperException("Cannot attach " + Labels.typeOf(attach.component()) + " to "
                + Labels.of(attach.entity()) + ": " + reason);
    }
}
