package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.internal.TypeNames;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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

    String nameOf(MarkedField field) {
        return names.of(field.type()) + "." + field.name();
    }

    /** Leaves out types that are only listened for: the world has not checked their annotations. */
    List<MarkedField> markedFields() {
        return known.stream()
                .filter(type -> counts.keySet().stream().anyMatch(type::isAssignableFrom))
                .flatMap(type -> MarkedField.of(type).stream())
                .sorted(Comparator.comparing(this::nameOf))
                .toList();
    }

    /** Returns the key or link that a parameter names as {@code Type.field}. */
    MarkedField field(String parameter, String name, Predicate<MarkedField> kind) {
        List<MarkedField> fields = markedFields().stream().filter(kind).toList();
        return fields.stream()
                .filter(field ->
                        name.equals(nameOf(field)) || name.equals(field.type().getName() + "." + field.name()))
                .findFirst()
                .orElseThrow(() -> unknown(
                        parameter,
                        name,
                        parameter,
                        fields.stream().map(this::nameOf).toList()));
    }

    /** Returns the classes now in the world that are the named one or extend it. */
    List<Class<? extends Component>> presentKindsOf(String name) {
        Class<?> wanted = known.stream()
                .filter(type -> name.equals(names.of(type)) || name.equals(type.getName()))
                .findFirst()
                .orElseThrow(() -> unknown(
                        "with",
                        name,
                        "component type",
                        known.stream().map(names::of).toList()));
        return presentKindsOf(wanted);
    }

    List<Class<? extends Component>> presentKindsOf(Class<?> wanted) {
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

    private static Refusal unknown(String parameter, String name, String what, List<String> known) {
        String choices = known.stream().sorted().limit(MOST_NAMES_IN_A_MESSAGE).collect(Collectors.joining(", "));
        return new Refusal(
                400,
                "The parameter '" + parameter + "' names " + Refusal.quote(name) + ", which is no " + what
                        + " that this world has seen. "
                        + (known.isEmpty()
                                ? "It has seen none yet."
                                : "It knows: " + choices + (known.size() > MOST_NAMES_IN_A_MESSAGE ? ", …" : ".")));
    }
}
