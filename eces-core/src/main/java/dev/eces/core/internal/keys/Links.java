package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.storage.ByPlace;
import dev.eces.core.internal.storage.Places;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What links to each entity of one world, whatever the field, so that a removal asks once. Changed under the structure
 * lock.
 *
 * <p>It goes by place, which needs no hashing, and so it knows only entities that are in the world. A link to any other
 * can only be that of a component which the running commit takes out.
 */
public final class Links {

    /** The components that link to one entity by one field, and the next such field. */
    public static final class Incoming {
        public final IndexedField field;
        private Object holders;
        private @Nullable Incoming next;

        private Incoming(IndexedField field, Component first) {
            this.field = field;
            this.holders = first;
        }

        public Object holders() {
            return holders;
        }

        /** Storing the same array again would still make G1 scan this object's card. */
        private void hold(Object changed) {
            if (holders != changed) {
                holders = changed;
            }
        }

        public @Nullable Incoming next() {
            return next;
        }
    }

    /** Stands for holders that cannot be told without the lock. */
    private static final Object UNKNOWN = new Object();

    private final Home home;
    private final ByPlace<Incoming> byTarget = new ByPlace<>();
    private final PendingLinks pending = new PendingLinks();
    private int targets;

    @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the reads that fill the cache.
    private int prefetched;

    Links(Home home) {
        this.home = home;
    }

    /** May be false although the last link has gone. */
    public boolean isEmpty() {
        return targets == 0 && pending.size() == 0;
    }

    /** Returns null if nothing links to the entity. */
    public @Nullable Incoming to(Entity target) {
        return isEmpty() || !Entities.livesIn(target, home) ? null : at(Places.of(target));
    }

    public @Nullable Incoming at(int place) {
        catchUp();
        return byTarget.get(place);
    }

    @Nullable
    Object holdersOf(Entity target, IndexedField field) {
        return holdersIn(to(target), field);
    }

    /** See {@link FieldIndex#glance}. */
    @Nullable
    Object glance(Entity target, IndexedField field) {
        return pending.size() > 0 ? UNKNOWN : holdersIn(entered(target), field);
    }

    private @Nullable Incoming entered(Entity target) {
        return Entities.livesIn(target, home) ? byTarget.get(Places.of(target)) : null;
    }

    private static @Nullable Object holdersIn(@Nullable Incoming first, IndexedField field) {
        for (Incoming incoming = first; incoming != null; incoming = incoming.next) {
            if (incoming.field == field) {
                return incoming.holders;
            }
        }
        return null;
    }

    void add(Object target, IndexedField field, Component component) {
        if (pending.add(target, field, component, true)) {
            enterPending();
        }
    }

    void remove(Object target, IndexedField field, Component component) {
        if (pending.add(target, field, component, false)) {
            enterPending();
        }
    }

    private void catchUp() {
        if (pending.size() > 0) {
            enterPending();
        }
    }

    private void enterPending() {
        int count = pending.size();
        int seen = 0;
        for (int i = 0; i < count; i++) {
            seen += entered(pending.target(i)) == null ? 0 : 1;
        }
        for (int i = 0; i < count; i++) {
            Incoming first = entered(pending.target(i));
            seen += first != null && first.holders instanceof Component[] few ? few.length : 0;
        }
        prefetched = seen;
        for (int i = 0; i < count; i++) {
            if (pending.came(i)) {
                enter(pending.target(i), pending.field(i), pending.holder(i));
            } else {
                strike(pending.target(i), pending.field(i), pending.holder(i));
            }
        }
        pending.clear();
    }

    private void enter(Entity target, IndexedField field, Component component) {
        Incoming last = null;
        for (Incoming incoming = entered(target); incoming != null; incoming = incoming.next) {
            if (incoming.field == field) {
                incoming.hold(Holders.with(incoming.holders, component));
                return;
            }
            last = incoming;
        }
        if (last != null) {
            last.next = new Incoming(field, component);
        } else if (Entities.livesIn(target, home)) {
            byTarget.set(Places.of(target), new Incoming(field, component));
            targets++;
        }
    }

    private void strike(Entity target, IndexedField field, Component component) {
        Incoming before = null;
        Incoming incoming = entered(target);
        while (incoming != null && incoming.field != field) {
            before = incoming;
            incoming = incoming.next;
        }
        if (incoming == null) {
            return;
        }
        Object rest = Holders.without(incoming.holders, component);
        if (rest != null) {
            incoming.hold(rest);
        } else if (before != null) {
            before.next = incoming.next;
        } else {
            byTarget.set(Places.of(target), incoming.next);
            targets -= incoming.next == null ? 1 : 0;
        }
    }

    /** Called as an entity leaves the world. All that linked to it leaves in the same commit. */
    public void forget(Entity target) {
        if (!isEmpty() && Entities.livesIn(target, home)) {
            forgetAt(Places.of(target));
        }
    }

    public void forgetAt(int place) {
        if (at(place) != null) {
            byTarget.set(place, null);
            targets--;
        }
    }

    long pairs(IndexedField field) {
        catchUp();
        return byTarget.values()
                .flatMap(first -> Stream.iterate(first, Objects::nonNull, Incoming::next))
                .filter(incoming -> incoming.field == field)
                .mapToLong(incoming -> Holders.count(incoming.holders))
                .sum();
    }
}
