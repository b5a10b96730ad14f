package dev.eces.core;

import dev.eces.core.internal.storage.IdentityList;
import java.util.List;

/** What a space has queued, by kind and in call order. */
final class Changes {
    final IdentityList<Change> detaches = new IdentityList<>();
    final IdentityList<Change> attaches = new IdentityList<>();
    final IdentityList<Change> updates = new IdentityList<>();
    final IdentityList<Change> removals = new IdentityList<>();

    private int size;

    void add(Change change) {
        size++;
        switch (change.kind) {
            case DETACH -> detaches.add(change);
            case ATTACH -> attaches.add(change);
            case UPDATE -> updates.add(change);
            case REMOVAL -> removals.add(change);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean isStructural() {
        return size > updates.size();
    }

    void clear() {
        if (size > 0) {
            size = 0;
            detaches.clear();
            attaches.clear();
            updates.clear();
            removals.clear();
        }
    }

    /** Returns an action that drops whatever is queued from now on. */
    Runnable savepoint() {
        List<Runnable> cuts = List.of(cut(detaches), cut(attaches), cut(updates), cut(removals));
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
