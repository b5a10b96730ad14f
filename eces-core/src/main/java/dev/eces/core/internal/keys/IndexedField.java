package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.reflection.Hierarchy;
import dev.eces.core.internal.reflection.Names;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A field that is a key, indexed or a link, as it is in every world. */
public final class IndexedField {
    public final boolean unique;

    /** Null unless the field is a link. */
    public final @Nullable OnRemoval onRemoval;

    final Field field;
    private final boolean collection;

    /** Throws if the field cannot be indexed. */
    IndexedField(Field field) {
        Linked linked = field.getAnnotation(Linked.class);
        this.field = field;
        this.unique = field.isAnnotationPresent(Key.class);
        this.onRemoval = linked == null ? null : linked.value();
        this.collection = Collection.class.isAssignableFrom(field.getType());
        requireUsable();
    }

    static boolean isAnnotated(Field field) {
        return field.isAnnotationPresent(Key.class)
                || field.isAnnotationPresent(Indexed.class)
                || field.isAnnotationPresent(Linked.class);
    }

    private void requireUsable() {
        Class<?> valueType = valueTypeIn(field.getDeclaringClass());
        if (Modifier.isStatic(field.getModifiers())) {
            throw unusable("it is static. Make it a final instance field.");
        }
        if (!Modifier.isFinal(field.getModifiers())) {
            throw unusable(
                    "it is not final, so an assignment would leave the index stale. Make it final, and change it with replaceComponent.");
        }
        if (valueType.isArray()) {
            throw unusable(
                    "an array can change, and does not compare by its elements. Use a List from List.copyOf, or a record for a compound key.");
        }
        if (onRemoval != null && !Entity.class.isAssignableFrom(valueType)) {
            throw unusable("@Linked needs an Entity or a collection of them, but this holds " + Names.of(valueType)
                    + ". Change the type, or use @Indexed.");
        }
        if (!field.trySetAccessible()) {
            throw unusable("its module hides it. Open its package to dev.eces.core.");
        }
    }

    private ControllerException unusable(String reason) {
        return new ControllerException(
                "Cannot index " + field.getDeclaringClass().getName() + "." + field.getName() + ": " + reason);
    }

    /** Returns the boxed type of the field or of its elements, as the declaring class or a subclass sees it. */
    Class<?> valueTypeIn(Class<?> type) {
        Hierarchy hierarchy = new Hierarchy(type);
        Type value = field.getGenericType();
        if (collection) {
            value = hierarchy.resolve(value) instanceof ParameterizedType of
                    ? of.getActualTypeArguments()[0]
                    : Object.class;
        }
        return boxed(hierarchy.erase(value instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : value));
    }

    static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    public boolean isCollection() {
        return collection;
    }

    /** Returns the field's value, or its elements. None is null once {@link #requireFixed} has passed. */
    public Collection<?> valuesOf(Component component) {
        Object value = read(component);
        if (value == null) {
            return List.of();
        }
        return collection ? (Collection<?>) value : List.of(value);
    }

    /** Throws if the field holds a collection that can change. */
    public void requireFixed(Component component) {
        if (collection && read(component) instanceof Collection<?> values && !isFixed(values)) {
            throw new MapperException("Cannot attach " + Labels.typeOf(component) + ": " + this + " is indexed, so it "
                    + "needs a collection that cannot change and has no null, but it holds a "
                    + values.getClass().getName()
                    + ". Assign it List.copyOf(...) or Set.copyOf(...), and change it with replaceComponent.");
        }
    }

    @SuppressWarnings("ReferenceEquality") // The JDK has no other way to ask.
    private static boolean isFixed(Collection<?> values) {
        try {
            return values == (values instanceof Set<?> ? Set.copyOf(values) : List.copyOf(values));
        } catch (NullPointerException hasNull) {
            return false;
        }
    }

    /** Returns the value, or the collection. */
    public @Nullable Object read(Component component) {
        try {
            return field.get(component);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot read " + this, e);
        }
    }

    @Override
    public String toString() {
        return Names.of(field.getDeclaringClass()) + "." + field.getName();
    }
}
