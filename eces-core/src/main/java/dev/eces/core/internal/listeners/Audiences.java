package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Keeps a world's {@link Audience}s in step with its listeners. Thread-safe. */
public final class Audiences {
    private final List<Audience> audiences = new ArrayList<>();

    /** Sorted by priority, and otherwise in the order of their registration. */
    private final List<Listener> listeners = new ArrayList<>();

    /** Called once for each class. */
    public synchronized Audience create(Class<? extends Component> type) {
        Audience audience = new Audience(type);
        audience.choose(listeners);
        audiences.add(audience);
        return audience;
    }

    synchronized void add(List<Listener> added) {
        listeners.addAll(added);
        listeners.sort(Comparator.comparingInt(listener -> listener.settings().priority()));
        chooseAgain(added);
    }

    synchronized void remove(List<Listener> removed) {
        listeners.removeAll(removed);
        chooseAgain(removed);
    }

    private void chooseAgain(List<Listener> changed) {
        audiences.stream()
                .filter(audience -> changed.stream()
                        .anyMatch(listener -> listener.componentType().isAssignableFrom(audience.type)))
                .forEach(audience -> audience.choose(listeners));
    }
}
