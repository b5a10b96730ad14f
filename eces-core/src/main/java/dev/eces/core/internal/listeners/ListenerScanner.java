package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.annotations.HasNotComponent;
import dev.eces.core.internal.reflection.Hierarchy;
import dev.eces.core.spi.InvalidListenerException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds a system's listeners, and refuses ill-formed ones. */
public final class ListenerScanner {

    private ListenerScanner() {}

    /**
     * Returns the listeners by name. An override is one listener, with the settings of the nearest declaration that has
     * settings, and the filters of the nearest that has settings or filters.
     */
    public static List<Listener> scan(Object system) {
        return declarations(system.getClass()).stream()
                .map(found -> new Listener(system, found.method(), found.settings(), found.filtered(), found.type()))
                .sorted(Comparator.comparing(
                                (Listener listener) -> listener.method().getName())
                        .thenComparing(listener -> listener.componentType().getName()))
                .toList();
    }

    /** Refuses what {@link #scan} would refuse in a class's declarations. */
    public static void check(Class<?> system) {
        declarations(system);
    }

    private record Declaration(
            Method method, ComponentStateIs settings, Method filtered, Class<? extends Component> type) {}

    private static Collection<Declaration> declarations(Class<?> system) {
        Hierarchy hierarchy = new Hierarchy(system);
        Map<Method, Method> filtered = new LinkedHashMap<>();
        Map<Method, Declaration> listeners = new LinkedHashMap<>();
        for (Method declared : hierarchy.methods()) {
            if (declared.isAnnotationPresent(ComponentStateIs.class)) {
                Class<? extends Component> type = componentTypeOf(declared, hierarchy);
                ComponentStateIs settings = declared.getAnnotation(ComponentStateIs.class);
                listeners.computeIfAbsent(
                        hierarchy.mostSpecific(declared),
                        method -> new Declaration(method, settings, filtered.getOrDefault(method, declared), type));
            } else if (hasFilters(declared)) {
                filtered.putIfAbsent(hierarchy.mostSpecific(declared), declared);
            }
        }
        for (Method method : filtered.keySet()) {
            if (!listeners.containsKey(method)) {
                throw invalid(
                        method, "it has a filter but no @ComponentStateIs, so it would never be called. Add one.");
            }
        }
        return listeners.values();
    }

    private static boolean hasFilters(Method method) {
        return method.getAnnotationsByType(HasComponent.class).length > 0
                || method.getAnnotationsByType(HasNotComponent.class).length > 0;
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
