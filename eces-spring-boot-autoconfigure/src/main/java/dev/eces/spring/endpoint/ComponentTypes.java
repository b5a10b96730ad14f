package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.internal.TypeNames;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The component classes that a world knows at one moment: those it has held or listens for, and their bases. */
final class ComponentTypes {
    private static final int MOST_NAMES_IN_A_MESSAGE = 30;

    private final Map<Class<? extends Component>, Long> counts;
    private final Set<Class<?>> known = new HashSet<>();
    private final TypeNames names = new TypeNames();

    ComponentTypes(ControllerAccess world) {
        counts = world.componentCounts();
        counts.keySet().forEach(this::add);
        world.systems().forEach(system -> system.listeners().forEach(listener -> add(listener.componentType())));
    }

    Map<Class<? extends Component>, Long> counts() {
        return counts;
    }

    String nameOf(Class<?> type) {
        return names.of(type);
    }

    /** Returns the classes now in the world that are the named one or extend it. */
    List<Class<? extends Component>> presentKindsOf(String name) {
        Class<?> wanted = known.stream()
                .filter(type -> name.equals(names.of(type)) || name.equals(type.getName()))
                .findFirst()
                .orElseThrow(() -> unknown(name));
        return counts.entrySet().stream()
                .filter(entry -> entry.getValue() > 0 && wanted.isAssignableFrom(entry.getKey()))
                .<Class<? extends Component>>map(Map.Entry::getKey)
                .toList();
    }

    private void add(Class<?> type) {
        if (Component.class.isAssignableFrom(type) && known.add(type)) {
            names.add(type);
            add(type.getSuperclass());
        }
    }

    private Refusal unknown(String name) {
        String choices = known.stream()
                .map(names::of)
                .sorted()
                .limit(MOST_NAMES_IN_A_MESSAGE)
                .collect(Collectors.joining(", "));
        return new Refusal(
                400,
                "The parameter 'with' names " + Refusal.quote(name)
                        + ", which is no component type that this world has seen. "
                        + (known.isEmpty()
                                ? "It has seen none yet."
                                : "It knows: " + choices + (known.size() > MOST_NAMES_IN_A_MESSAGE ? ", …" : ".")));
    }
}
