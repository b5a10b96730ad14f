package dev.eces.core.internal.apply;

import dev.eces.core.internal.storage.IdentityList;
import java.util.List;
import java.util.Set;

/** Changes that commit as one, by kind and in call order. */
public final class Changes {
    /** Who asks for the changes, which decides whom they wait for and how they are refused. */
    public enum Origin {
        SPACE,
        /** They wait for other writers, but not for readers. */
        DIRECT,
        /** Additions and removals that have waited for a system's end. */
        SCHEDULE,

        /** Direct removals of what a failed space created. */
        TAKE_BACK;

        /** Returns whether a user's call is there to be refused. Otherwise the changes have been counted already. */
        public boolean isUsers() {
            return this == SPACE || this == DIRECT;
        }
    }

    public final Origin origin;
    public final IdentityList<Change> detaches = new IdentityList<>();
    public final IdentityList<Change> attaches = new IdentityList<>();
    public final IdentityList<Change> updates = new IdentityList<>();

    /** Additions and removals of entities. */
    public final IdentityList<Change> entities = new IdentityList<>();

    /** Whether a link that refuses leads to an entity that goes. Worked out with the derived changes. */
    public boolean removesWhatIsHeld;

    /** The number of components on the entities of the derived removals. */
    public int componentsOfDependants;

    private int size;
    private int derived;
    private boolean mayReplace;
    private boolean applied;

    public Changes(Origin origin) {
        this.origin = origin;
    }

    public void add(Change change) {
        size++;
        switch (change.kind) {
            case DETACH -> detaches.add(change);
            case ATTACH -> {
                attaches.add(change);
                mayReplace |= change.replaces;
            }
            case UPDATE -> updates.add(change);
            case ADDITION, REMOVAL -> entities.add(change);
        }
    }

    /** Derived changes come after all others of their kind. */
    public void addDerived(Change change) {
        change.derived = true;
        derived++;
        add(change);
    }

    public int derived() {
        return derived;
    }

    public void dropDerived() {
        removesWhatIsHeld = false;
        componentsOfDependants = 0;
        if (derived > 0) {
            derived = 0;
            dropDerived(detaches);
            dropDerived(entities);
        }
    }

    private void dropDerived(IdentityList<Change> list) {
        for (; list.size() > 0 && list.get(list.size() - 1).derived; size--) {
            list.removeLast();
        }
    }

    public void dropAttaches(Set<Object> dropped) {
        List<Change> all = attaches.toList();
        size -= all.size();
        attaches.clear();
        all.stream().filter(attach -> !dropped.contains(attach)).forEach(this::add);
    }

    /** Returns false if no attach is a replacement. */
    public boolean mayReplace() {
        return mayReplace;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean isStructural() {
        return size > updates.size();
    }

    /** Returns whether they have changed the world, as they have when an update job threw. */
    public boolean wereApplied() {
        return applied;
    }

    void markApplied() {
        applied = true;
    }

    public void clear() {
        applied = false;
        if (size > 0) {
            size = 0;
            mayReplace = false;
            derived = 0;
            detaches.clear();
            attaches.clear();
            updates.clear();
            entities.clear();
        }
    }

    /** Returns an action that drops whatever is queued from now on. */
    public Runnable savepoint() {
        List<Runnable> cuts = List.of(cut(detaches), cut(attaches), cut(updates), cut(entities));
        return () -> cuts.forEach(Runnable::run);
    }

    private Runnable cut(IdentityList<Change> list) {
        int kept = list.size();
        return () -> {
            for (; list.size() > kept; size--) {
                list.removeLast();
            }
        };
    }
}
