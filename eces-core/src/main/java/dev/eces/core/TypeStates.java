package dev.eces.core;

import dev.eces.core.internal.storage.ClassTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A world's {@link TypeState}s, found by class without a lock, and kept in step with its listeners. */
final class TypeStates {
    private final ClassTable<TypeState> byClass = new ClassTable<>();
    /** Guarded by this. Sorted by priority, and otherwise in the order of their registration. */
    private final List<Listener> listeners = new ArrayList<>();

    TypeState stateOf(Component component) {
        return stateOf(component.getClass());
    }

    TypeState stateOf(Class<?> type) {
        TypeState state = byClass.get(type);
        return state != null ? state : create(ComponentType.named(type));
    }

    private synchronized TypeState create(ComponentType type) {
        TypeState state = byClass.get(type.type);
        if (state == null) {
            state = new TypeState(type);
            state.chooseListeners(listeners);
            byClass.put(type.type, state);
        }
        return state;
    }

    /** Returns the states in the order in which their classes were first used. */
    Stream<TypeState> all() {
        return byClass.values().sorted(Comparator.comparingInt(state -> state.type.id));
    }

    synchronized void addListeners(List<Listener> added) {
        listeners.addAll(added);
        listeners.sort(Comparator.comparingInt(listener -> listener.settings().priority()));
        chooseAgain(added);
    }

    synchronized void removeListeners(List<Listener> removed) {
        listeners.removeAll(removed);
        chooseAgain(removed);
    }

    private void chooseAgain(List<Listener> changed) {
        byClass.values()
                .filter(state -> changed.stream()
                        .anyMatch(listener -> listener.componentType().isAssignableFrom(state.type.type)))
                .forEach(state -> state.chooseListeners(listeners));
    }
}
