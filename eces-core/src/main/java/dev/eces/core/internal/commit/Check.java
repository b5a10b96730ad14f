package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.apply.TypeStates;
import dev.eces.core.internal.journal.Log;
import dev.eces.core.internal.journal.Receipt;
import dev.eces.core.internal.journal.Recorder;
import dev.eces.core.internal.keys.Indexes;
import dev.eces.core.internal.keys.Links;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.locking.LockWord;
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
    private final TypeStates types;
    private final Indexes indexes;
    private final Links links;
    private final Refusals refusals = new Refusals();
    private final SlotRules slots;
    private final KeyRules keys;
    private final KeeperRules keeper;
    private final Log log;
    private final Receipt receipt;

    Check(Population population, Committer committer, Cascade cascade, Recorder recorder) {
        this.log = recorder.log;
        this.receipt = recorder.receipt;
        this.keeper = new KeeperRules(population.home, log, committer, refusals);
        this.home = population.home;
        this.watches = population.views.watches;
        this.committer = committer;
        this.cascade = cascade;
        this.types = population.types;
        this.indexes = types.indexes;
        this.links = indexes.links;
        this.slots = new SlotRules(home);
        this.keys = new KeyRules(population, refusals);
    }

    void all(Changes changes) {
        committer.requireOpen();
        boolean kept = log.isOn() && keeper.admit(changes);
        if (changes.isStructural()) {
            structural(changes, kept);
        } else {
            cascade.admit(changes.updates.size());
        }
    }

    private void structural(Changes changes, boolean kept) {
        Map<Component, Change> leaving = slots.check(changes);
        int reserved = 0;
        try {
            for (; reserved < changes.entities.size(); reserved++) {
                reserve(changes, changes.entities.get(reserved));
            }
            // An entity that is added may bring a type that the world has not seen yet.
            if (reserved > 0 || indexes.any()) {
                refusals.throwIfAny();
                keys.check(changes);
            }
            if (kept) {
                keeper.checkValues(changes);
            }
            count(changes);
            Claims.takeAll(changes, leaving);
        } catch (Throwable refused) {
            giveUp(changes, reserved, kept && refused instanceof KeyTakenException);
            throw refused;
        }
        if (changes.updates.size() > 0) {
            UpdateOrder.decide(changes, leaving);
        }
    }

    private void giveUp(Changes changes, int reserved, boolean keptKeyIsTaken) {
        for (int i = 0; i < reserved; i++) {
            if (changes.entities.get(i).effective) {
                Entities.markOutside(changes.entities.get(i).entity());
            }
        }
        refusals.forget();
        if (keptKeyIsTaken) {
            // A client that tries again takes this for the news that its first try has worked.
            receipt.sawAll();
        }
    }

    /**
     * An entity in no world can change under no lock of ours, so it is reserved before its components are looked at.
     */
    private void reserve(Changes changes, Change change) {
        if (change.kind == Change.Kind.ADDITION) {
            change.effective = Entities.tryReserve(change.entity());
            if (!change.effective) {
                refusals.add(changes, change.entity(), () -> Claims.cannotAdd(change.entity()));
            }
        }
    }

    private void count(Changes changes) {
        if (changes.origin.isUsers()) {
            cascade.admit(eventsOf(changes));
        } else {
            // Listeners are to have room for what a large cascade makes them do.
            cascade.extend(changes.derived());
        }
    }

    /**
     * Returns false, with nothing decided, if the keeper, keys or links are concerned. A detach can break no key or
     * link.
     */
    boolean put(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        if ((!state.plain && (next != null || state.kept != null)) || (log.isOn() && isKept(occupant))) {
            return false;
        }
        // The thread has the world, and has just been told that it may write.
        cascade.admit(occupant != null && next != null ? 2 : 1);
        Claims.takeDirectly(next, entity);
        return true;
    }

    /**
     * For a type that is not kept, outside any listener. Returns false, with nothing decided, if the change cannot be
     * made, or if its keys and links need the full check.
     */
    boolean putAlone(Entity entity, TypeState state, @Nullable Component occupant, @Nullable Component next) {
        committer.requireOpen();
        if (!Entities.livesIn(entity, home)
                || state.type.occupant(entity) != occupant
                || (next != null && !state.plain && !keys.surelyAdmit(next, state))
                || (next != null && !LockWord.tryClaim(next))) {
            return false;
        }
        cascade.admit(1);
        return true;
    }

    private boolean isKept(@Nullable Component component) {
        return component != null && log.kept(component.getClass()) != null;
    }

    void update() {
        committer.requireOpen();
        cascade.admit(1);
    }

    /**
     * Returns false, with nothing decided, if the keeper, keys or links are concerned. Its events were counted when it
     * was scheduled.
     */
    boolean step(Entity entity, boolean add) {
        committer.requireOpen();
        if (!add) {
            return links.to(entity) == null;
        }
        if (!Entities.tryReserve(entity)) {
            throw Claims.cannotAdd(entity);
        }
        boolean simple = false;
        try {
            simple = isPlain(entity);
            return simple;
        } finally {
            if (!simple) {
                Entities.markOutside(entity);
            }
        }
    }

    /** Throws if one of the entity's types cannot be used. */
    private boolean isPlain(Entity entity) {
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component && !types.stateIn(i, component).plain) {
                return false;
            }
        }
        return true;
    }

    private int eventsOf(Changes changes) {
        int events = changes.attaches.size() + changes.updates.size() + changes.componentsOfDependants;
        for (int i = 0; i < changes.detaches.size(); i++) {
            events += changes.detaches.get(i).effective ? 1 : 0;
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.REMOVAL) {
                events += !change.derived && Entities.livesIn(change.entity(), home)
                        ? Cascade.weightOf(change.entity())
                        : 0;
            } else {
                // Only entity listeners hear of an empty entity, so only then can creating one be part of a loop.
                events += Math.max(Slots.count(change.entity()), watches.any() ? 1 : 0);
            }
        }
        return events;
    }
}
