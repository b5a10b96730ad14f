package dev.eces.core;

import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.internal.reflection.Hierarchy;
import dev.eces.core.spi.InvalidListenerException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds a system's listeners, and refuses ill-formed ones. */
final class ListenerScanner {

    private ListenerScanner() {}

    /** Returns the listeners by name. An override is one listener, with the nearest annotated declaration's settings. */
    static List<Listener> scan(Object system) {
        Hierarchy hierarchy = new Hierarchy(system.getClass());
        Map<Method, Listener> listeners = new LinkedHashMap<>();
        for (Method annotated : hierarchy.methods()) {
            if (annotated.isAnnotationPresent(ComponentStateIs.class)) {
                Class<? extends Component> type = componentTypeOf(annotated, hierarchy);
                listeners.computeIfAbsent(
                        hierarchy.mostSpecific(annotated), method -> new Listener(system, method, annotated, type));
            }
        }
        return listeners.values().stream()
                .sorted(Comparator.comparing(
                                (Listener listener) -> listener.method().getName())
                        .thenComparing(listener -> listener.componentType().getName()))
                .toList();
    }

    private static Class<? extends Component> componentTypeOf(Method method, Hierarchy hierarchy) {
        if (Modifier.isStatic(method.getModifiers())) {
            throw invalid(method, "it is static. Make it an instance method.");
        }
        if (method.getParameterCount() != 1) {
            throw invalid(
                    method,
                    "it has " + method.getParameterCount()
                            + " parameters. Give it exactly one, of the component type to listen to.");
        }
        Class<?> parameter = hierarchy.erase(method.getGenericParameterTypes()[0]);
        if (!Component.class.isAssignableFrom(parameter)) {
            throw invalid(
                    method,
                    "its parameter is of type " + parameter.getTypeName() + ". Give it a type that extends "
                            + Component.class.getName() + ".");
        }
        return parameter.asSubclass(Component.class);
    }

    static InvalidListenerException invalid(Method method, String reason) {
        return new InvalidListenerException("Cannot use "
                + method.getDeclaringClass().getName() + "." + method.getName() + " as a listener: " + reason);
    }
}
