package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.storage.Slots;
import dev.eces.core.internal.views.Watches;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides, under a commit's locks, whether all of its changes can be made and which of them have an effect. If it
 * throws, the world is as it was. If it returns, nothing can refuse them any more.
 */
final class Check {
    private final Home home;
    private final Watches watches;
    private final Committer committer;
    private final Cascade cascade;
    private final SlotRules slots;

    Check(Population population, Committer committer, Cascade cascade) {
        this.home = population.home;
        this.watches = population.views.watches;
        this.committer = committer;
        this.cascade = cascade;
        this.slots = new SlotRules(home);
    }

    void all(Changes changes) {
        if (!changes.isStructural()) {
            admit(changes.updates.size());
            return;
        }
        committer.requireOpen();
        Map<Component, Change> leaving = slots.check(changes);
        admit(changes.origin == Changes.Origin.TAKE_BACK ? 0 : eventsOf(changes));
        Claims.takeAll(changes, leaving);
        UpdateOrder.decide(changes, leaving);
    }

    void put(Entity entity, @Nullable Component occupant, @Nullable Component next) {
        admit(occupant != null && next != null ? 2 : 1);
        Claims.takeDirectly(next, entity);
    }

    void update() {
        admit(1);
    }

    /** Its events were counted when it was scheduled. */
    void scheduled(Entity entity, boolean add) {
        committer.requireOpen();
        if (add) {
            Claims.reserve(entity);
        }
    }

    private void admit(int events) {
        committer.requireOpen();
        cascade.admit(events);
    }

    private int eventsOf(Changes changes) {
        int events = changes.attaches.size() + changes.updates.size();
        for (int i = 0; i < changes.detaches.size(); i++) {
            events += changes.detaches.get(i).effective ? 1 : 0;
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.REMOVAL) {
                events += Entities.livesIn(change.entity(), home) ? Cascade.weightOf(change.entity()) : 0;
            } else {
                // Only entity listeners hear of an empty entity, so only then can creating one be part of a loop.
                events += Math.max(Slots.count(change.entity()), watches.any() ? 1 : 0);
            }
        }
        return events;
    }
}
