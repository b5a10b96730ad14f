package dev.eces.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A world's {@link TypeState}s, found by type id without a lock, and kept in step with its listeners. */
final class TypeStates {
    private volatile @Nullable TypeState[] byId = {};
    /** Guarded by this. Sorted by priority, and otherwise in the order of their registration. */
    private final List<Listener> listeners = new ArrayList<>();

    TypeState stateOf(Component component) {
        return stateOf(ComponentType.ofInstance(component));
    }

    TypeState stateOf(ComponentType type) {
        @Nullable TypeState[] states = byId;
        TypeState state = type.id < states.length ? states[type.id] : null;
        return state != null ? state : create(type);
    }

    private synchronized TypeState create(ComponentType type) {
        @Nullable TypeState[] states = Arrays.copyOf(byId, Math.max(byId.length, type.id + 1));
        TypeState state = states[type.id];
        if (state == null) {
            state = new TypeState(type);
            state.chooseListeners(listeners);
            states[type.id] = state;
            byId = states;
        }
        return state;
    }

    Stream<TypeState> all() {
        return Arrays.stream(byId).filter(Objects::nonNull);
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
        all().filter(state -> changed.stream()
                        .anyMatch(listener -> listener.componentType().isAssignableFrom(state.type.type)))
                .forEach(state -> state.chooseListeners(listeners));
    }
}
