package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.spi.JournalEntry;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a world's {@link OpenCall}s, and finds those that refer to a component or an entity which is still in the world.
 * When that leaves, its rows go, and the calls have to carry the data themselves.
 */
public final class OpenCalls {
    /** A value is one call, or a set of them. Guarded by this. */
    private final IdentityHashMap<Object, Object> bySubject = new IdentityHashMap<>(2);

    private long nextId;

    synchronized OpenCall open(
            @Nullable String listener, ComponentStatus event, Entity entity, Component component, Kept kept) {
        return index(new OpenCall(nextId++, listener, event, entity, Entities.id(entity), component, kept));
    }

    /** Returns the call that a listener is owed for an event which was held. */
    synchronized OpenCall address(OpenCall held, String listener) {
        OpenCall call =
                new OpenCall(nextId++, listener, held.event, held.entity, held.entityId, held.component, held.kept);
        call.componentLeft = held.componentLeft;
        call.entityLeft = held.entityLeft;
        call.unencodedRemains = held.unencodedRemains;
        call.data = held.data;
        call.remains = held.remains;
        return index(call);
    }

    public synchronized OpenCall restore(JournalEntry.Call stored, Entity entity, Component component, Kept kept) {
        OpenCall call = new OpenCall(
                stored.id(), stored.listener(), stored.event(), entity, Entities.id(entity), component, kept);
        call.data = stored.component().data();
        call.remains = stored.remains();
        call.componentLeft = call.data != null;
        call.entityLeft = call.remains != null;
        call.logged = true;
        reserveId(stored.id());
        return index(call);
    }

    public synchronized void reserveId(long id) {
        nextId = Math.max(nextId, id + 1);
    }

    private OpenCall index(OpenCall call) {
        if (!call.componentLeft) {
            add(call.component, call);
        }
        if (!call.entityLeft) {
            add(call.entity, call);
        }
        return call;
    }

    private void add(Object subject, OpenCall call) {
        Object present = bySubject.putIfAbsent(subject, call);
        if (present instanceof OpenCall first) {
            bySubject.put(subject, new LinkedHashSet<>(List.of(first, call)));
        } else if (present != null) {
            several(present).add(call);
        }
    }

    /** Returns the calls that refer to a component or an entity which is leaving the world. */
    synchronized List<OpenCall> take(Object subject) {
        Object present = bySubject.isEmpty() ? null : bySubject.remove(subject);
        if (present == null) {
            return List.of();
        }
        return present instanceof OpenCall sole ? List.of(sole) : List.copyOf(several(present));
    }

    synchronized void forget(OpenCall call) {
        remove(call.component, call);
        remove(call.entity, call);
    }

    private void remove(Object subject, OpenCall call) {
        Object present = bySubject.get(subject);
        if (present == call || (present instanceof Set<?> calls && calls.remove(call) && calls.isEmpty())) {
            bySubject.remove(subject);
        }
    }

    @SuppressWarnings("unchecked")
    private static Set<OpenCall> several(Object calls) {
        return (Set<OpenCall>) calls;
    }
}
