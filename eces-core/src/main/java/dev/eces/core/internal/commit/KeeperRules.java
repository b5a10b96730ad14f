package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.journal.Kept;
import dev.eces.core.internal.journal.Log;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.storage.IdentityList;
import org.jspecify.annotations.Nullable;

/** The part of the check that asks the world's keeper: whether it takes changes now, and whether it can keep what comes. */
final class KeeperRules {
    private final Home home;
    private final Log log;
    private final Committer committer;
    private final Refusals refusals;

    KeeperRules(Home home, Log log, Committer committer, Refusals refusals) {
        this.home = home;
        this.log = log;
        this.committer = committer;
        this.refusals = refusals;
    }

    /** Returns whether the changes concern a kept component. Throws if so and the keeper refuses them. */
    boolean admit(Changes changes) {
        boolean concerned = anyKept(changes.updates) || anyKept(changes.attaches) || anyKept(changes.detaches);
        for (int i = 0; !concerned && i < changes.entities.size(); i++) {
            concerned = log.concerns(changes.entities.get(i).entity());
        }
        if (concerned && changes.origin.isUsers()) {
            committer.requireKeeper();
        }
        return concerned;
    }

    private static boolean anyKept(IdentityList<Change> changes) {
        for (int i = 0; i < changes.size(); i++) {
            if (changes.get(i).state().kept != null) {
                return true;
            }
        }
        return false;
    }

    /** The added entities must be reserved. */
    void checkValues(Changes changes) {
        for (int i = 0; i < changes.attaches.size(); i++) {
            Change attach = changes.attaches.get(i);
            check(changes, attach.entity(), attach.component(), attach.state().kept);
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            Change change = changes.entities.get(i);
            if (change.kind == Change.Kind.ADDITION) {
                for (Component component : Entities.components(change.entity())) {
                    check(changes, change.entity(), component, log.kept(component.getClass()));
                }
            }
        }
        refusals.throwIfAny();
    }

    private void check(Changes changes, Entity entity, Component component, @Nullable Kept kept) {
        if (kept != null) {
            try {
                kept.format.check(component, this::canHaveId);
            } catch (RuntimeException refused) {
                refusals.add(changes, entity, () -> refused);
            }
        }
    }

    private boolean canHaveId(Entity entity) {
        return Entities.lastHome(entity) == home || Entities.isOutside(entity);
    }
}
