package dev.eces.values.internal;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type as the source declares it, with the scope that gives its variables their meaning.
 *
 * <p>A type argument keeps the scope in which it was written. So {@code Box<Box<String>>} is not taken for a recursive
 * type, and an argument that no field uses is never checked.
 */
record Declared(Type type, Scope scope) {

    /** The inside of a class, which was reached from the inside of another. */
    record Scope(
            Class<?> owner,
            Map<Type, Declared> variables,
            @Nullable Scope outer) {
        static final Scope NONE = new Scope(void.class, Map.of(), null);

        boolean isWithin(Class<?> type) {
            return owner == type || (outer != null && outer.isWithin(type));
        }
    }

    /** Replaces a variable by its argument, and a wildcard by its bound. A variable without one stays. */
    Declared resolved() {
        if (type instanceof WildcardType wildcard) {
            return new Declared(wildcard.getUpperBounds()[0], scope).resolved();
        }
        Declared argument = scope.variables().get(type);
        return argument == null ? this : argument.resolved();
    }

    Class<?> raw() {
        Declared actual = resolved();
        if (actual.type instanceof Class<?> plain) {
            return plain;
        } else if (actual.type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        } else if (actual.type instanceof GenericArrayType) {
            return actual.element().raw().arrayType();
        }
        return Object.class;
    }

    /** Returns a resolved array type's element type. */
    Declared element() {
        return new Declared(
                type instanceof GenericArrayType array ? array.getGenericComponentType() : raw().getComponentType(),
                scope);
    }

    /** Returns a resolved type's argument, which is {@code Object} for a raw type. */
    Declared argument(int index) {
        return new Declared(
                type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : Object.class,
                scope);
    }

    /** Returns the scope of a resolved class's members, the inherited ones included. */
    Scope inside() {
        return inside(raw());
    }

    /** Returns the same for a subtype, whose own variables follow from the arguments of this type. */
    Scope inside(Class<?> subtype) {
        Map<Type, Declared> variables = new HashMap<>();
        Scope inside = new Scope(subtype, variables, scope);
        for (Class<?> ancestor : Reflection.lineage(subtype)) {
            Stream.concat(
                            Stream.ofNullable(ancestor.getGenericSuperclass()),
                            Stream.of(ancestor.getGenericInterfaces()))
                    .forEach(parent -> new Declared(parent, inside).forEachArgument(variables::putIfAbsent));
        }
        forEachArgument((variable, argument) -> {
            Type open = new Declared(variable, inside).resolved().type;
            if (open instanceof TypeVariable) {
                variables.put(open, argument);
            }
        });
        return inside;
    }

    private void forEachArgument(BiConsumer<Type, Declared> action) {
        if (type instanceof ParameterizedType) {
            Type[] variables = raw().getTypeParameters();
            for (int i = 0; i < variables.length; i++) {
                action.accept(variables[i], argument(i));
            }
        }
    }
}
