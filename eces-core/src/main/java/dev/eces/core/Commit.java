package dev.eces.core;

import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.storage.IdentityList;

/**
 * Takes a space's queued changes into the world: lock, check, apply, unlock. The {@link Space} queued them before, and
 * has the {@link Announcer} announce them afterwards.
 */
final class Commit {
    private final Session session;
    private final Locker locker;
    private final CommitCheck check;
    private boolean applied;

    Commit(Session session) {
        this.session = session;
        this.locker = session.locker;
        this.check = new CommitCheck(session);
    }

    /** Returns false, with nothing changed, if what an atomic space read no longer holds. */
    boolean run(Changes changes) {
        applied = false;
        if (changes.isEmpty()) {
            return session.reads.stillHold();
        }
        locker.reads.unlockAll();
        session.world.requireOpenTo(session);
        try {
            lock(changes);
            if (!session.reads.stillHold()) {
                return false;
            }
            check.run(changes);
            apply(changes);
            return true;
        } finally {
            unlock();
        }
    }

    /** Returns whether the last run changed the world, as it has when an update job threw. */
    boolean wasApplied() {
        return applied;
    }

    private void lock(Changes changes) {
        if (locker.hasWorld()) {
            return;
        }
        // An atomic space keeps its seat from its first read lock on, so no system can run between read and commit.
        locker.enterBriefly(true);
        do {
            locker.writes.begin(changes.isStructural() || session.reads.dependOnStructure(), false);
            wantComponents(changes.detaches);
            wantComponents(changes.attaches);
            wantComponents(changes.updates);
            for (int i = 0; i < changes.removals.size(); i++) {
                Entity entity = changes.removals.get(i).entity();
                if (entity.livesIn(session.world)) {
                    entity.componentList().forEach(locker.writes::want);
                }
            }
        } while (!locker.writes.complete());
    }

    private void wantComponents(IdentityList<Change> changes) {
        for (int i = 0; i < changes.size(); i++) {
            locker.writes.want(changes.get(i).component());
        }
    }

    private void apply(Changes changes) {
        applied = true;
        try {
            session.mutations.apply(changes);
        } finally {
            if (changes.isStructural()) {
                session.announcer.noteEntityListeners();
            }
        }
    }

    private void unlock() {
        locker.writes.unlock(applied);
    }
}
