package dev.eces.core.internal.apply;

import dev.eces.core.Component;
import dev.eces.core.internal.journal.Log;
import dev.eces.core.internal.keys.Indexes;
import dev.eces.core.internal.listeners.Audiences;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.storage.ClassTable;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A world's {@link TypeState}s, found by class without a lock. */
public final class TypeStates {
    public final Indexes indexes;

    private final ClassTable<TypeState> byClass = new ClassTable<>();
    private final Audiences audiences;
    private final Log log;

    /** What was last found in each of an entity's first cells. Guarded by the structure lock. */
    private final @Nullable TypeState[] byCell = new TypeState[4];

    public TypeStates(Audiences audiences, Indexes indexes, Log log) {
        this.log = log;
        this.indexes = indexes;
        this.audiences = audiences;
    }

    public TypeState stateOf(Component component) {
        return stateOf(component.getClass());
    }

    /** Entities that come or go together are mostly alike, and then need no search. Needs the structure lock. */
    public TypeState stateIn(int cell, Component component) {
        TypeState last = byCell[cell & 3];
        if (last != null && last.componentClass == component.getClass()) {
            return last;
        }
        TypeState state = stateOf(component);
        byCell[cell & 3] = state;
        return state;
    }

    /** Throws if a field of the type cannot be indexed. */
    public TypeState stateOf(Class<?> type) {
        TypeState state = byClass.get(type);
        return state != null ? state : create(ComponentType.named(type));
    }

    private synchronized TypeState create(ComponentType type) {
        TypeState state = byClass.get(type.type);
        if (state == null) {
            state = new TypeState(type, indexes.of(type.type), audiences.create(type.type));
            state.setKept(log.kept(type.type));
            byClass.put(type.type, state);
        }
        return state;
    }

    /** Returns the states in the order in which their classes were first used. */
    public Stream<TypeState> all() {
        return byClass.values().sorted(Comparator.comparingInt(state -> state.type.id));
    }

    /** Called once the log is on. Needs the world. */
    public synchronized void noteKept() {
        byClass.values().forEach(state -> state.setKept(log.kept(state.type.type)));
    }
}
