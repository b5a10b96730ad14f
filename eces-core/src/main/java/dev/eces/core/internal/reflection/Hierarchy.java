package dev.eces.core.internal.reflection;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The supertypes of one class, seen from that class: with its type arguments filled in and its overrides known. */
public final class Hierarchy {
    /** Classes from the most specific up, then interfaces. */
    private final List<Class<?>> types = new ArrayList<>();

    private final Map<Type, Type> arguments = new HashMap<>();

    public Hierarchy(Class<?> type) {
        for (Class<?> current = type; current != null && current != Object.class; current = current.getSuperclass()) {
            types.add(current);
            noteArguments(current.getGenericSuperclass());
        }
        for (int i = 0; i < types.size(); i++) {
            Arrays.stream(types.get(i).getGenericInterfaces()).forEach(this::noteArguments);
            Arrays.stream(types.get(i).getInterfaces())
                    .filter(implemented -> !types.contains(implemented))
                    .forEach(types::add);
        }
    }

    private void noteArguments(Type supertype) {
        if (supertype instanceof ParameterizedType parameterized) {
            Type[] variables = ((Class<?>) parameterized.getRawType()).getTypeParameters();
            for (int i = 0; i < variables.length; i++) {
                arguments.putIfAbsent(variables[i], parameterized.getActualTypeArguments()[i]);
            }
        }
    }

    /** Returns what a type stands for in the class: a type variable only if the class leaves it open. */
    public Type resolve(Type type) {
        Type resolved = type;
        // An inner class can pass a variable on to itself, so the steps are counted.
        for (int i = 0; i < arguments.size(); i++) {
            resolved = arguments.getOrDefault(resolved, resolved);
        }
        return resolved;
    }

    public Class<?> erase(Type type) {
        Type resolved = resolve(type);
        if (resolved instanceof ParameterizedType parameterized) {
            return (Class<?>) parameterized.getRawType();
        }
        if (resolved instanceof TypeVariable<?> variable) {
            return erase(variable.getBounds()[0]);
        }
        if (resolved instanceof GenericArrayType array) {
            return erase(array.getGenericComponentType()).arrayType();
        }
        return (Class<?>) resolved;
    }

    /** Returns the methods that the source declares, overriding ones before those they override. */
    public List<Method> methods() {
        return types.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> !method.isSynthetic())
                .toList();
    }

    /** Returns the method that runs when the given one is called on an instance of the class. */
    public Method mostSpecific(Method method) {
        return methods().stream()
                .filter(candidate -> candidate.equals(method) || overrides(candidate, method))
                .findFirst()
                .orElse(method);
    }

    private boolean overrides(Method candidate, Method method) {
        return candidate.getName().equals(method.getName())
                && parameters(candidate).equals(parameters(method))
                && !Modifier.isPrivate(candidate.getModifiers())
                && isInheritedBy(method, candidate.getDeclaringClass());
    }

    private List<Class<?>> parameters(Method method) {
        return Arrays.stream(method.getGenericParameterTypes())
                .<Class<?>>map(this::erase)
                .toList();
    }

    private static boolean isInheritedBy(Method method, Class<?> subclass) {
        int modifiers = method.getModifiers();
        if (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)) {
            return true;
        }
        Class<?> declaring = method.getDeclaringClass();
        return !Modifier.isPrivate(modifiers)
                && declaring.getPackageName().equals(subclass.getPackageName())
                && declaring.getClassLoader() == subclass.getClassLoader();
    }
}
