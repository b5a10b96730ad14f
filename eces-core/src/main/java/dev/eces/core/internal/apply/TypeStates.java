package dev.eces.core.internal.apply;

import dev.eces.core.Component;
import dev.eces.core.internal.journal.Log;
import dev.eces.core.internal.keys.Indexes;
import dev.eces.core.internal.listeners.Audiences;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.storage.ClassTable;
import java.util.Comparator;
import java.util.stream.Stream;

/** A world's {@link TypeState}s, found by class without a lock. */
public final class TypeStates {
    public final Indexes indexes;

    private final ClassTable<TypeState> byClass = new ClassTable<>();
    private final Audiences audiences;
    private final Log log;

    public TypeStates(Audiences audiences, Indexes indexes, Log log) {
        this.log = log;
        this.indexes = indexes;
        this.audiences = audiences;
    }

    public TypeState stateOf(Component component) {
        return stateOf(component.getClass());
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
            state.kept = log.kept(type.type);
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
        byClass.values().forEach(state -> state.kept = log.kept(state.type.type));
    }
}
