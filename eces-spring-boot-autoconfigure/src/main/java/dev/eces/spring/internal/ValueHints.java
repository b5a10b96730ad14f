package dev.eces.spring.internal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;

/** Registers what copying a value reaches by reflection. A field without a hint would be dropped in a native image. */
public final class ValueHints {
    private final ReflectionHints reflection;
    private final Set<Type> seen = new HashSet<>(Set.of(Component.class, Entity.class));

    /** Creates one that adds to the given hints. */
    public ValueHints(ReflectionHints reflection) {
        this.reflection = reflection;
    }

    /** Registers a declared type, and all that its values can hold. */
    public void visit(@Nullable Type type) {
        if (type == null || !seen.add(type)) {
            return;
        }
        if (type instanceof ParameterizedType generic) {
            visit(generic.getRawType());
            visitAll(generic.getActualTypeArguments());
        } else if (type instanceof GenericArrayType array) {
            visit(array.getGenericComponentType());
        } else if (type instanceof WildcardType wildcard) {
            visitAll(wildcard.getUpperBounds());
        } else if (type instanceof TypeVariable<?> variable) {
            visitAll(variable.getBounds());
        } else if (type instanceof Class<?> plain) {
            visitClass(plain);
        }
    }

    /** Registers the arguments of a generic type, but not the type itself. */
    public void visitArguments(Type type) {
        if (type instanceof ParameterizedType generic) {
            visitAll(generic.getActualTypeArguments());
        }
    }

    private void visitAll(Type @Nullable [] types) {
        if (types != null) {
            List.of(types).forEach(this::visit);
        }
    }

    private void visitClass(Class<?> type) {
        if (type.isArray()) {
            reflection.registerType(type);
            visit(type.getComponentType());
        } else if (type.isEnum() || !isOfTheJdk(type)) {
            reflection.registerType(type);
            visitFields(type);
            visitExecutables(type);
            visit(type.getGenericSuperclass());
            visitAll(type.getGenericInterfaces());
            visitAll(type.getPermittedSubclasses());
            visitSubtypes(type);
        }
    }

    private void visitFields(Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            reflection.registerField(field);
            if (!Modifier.isStatic(field.getModifiers()) && !Modifier.isTransient(field.getModifiers())) {
                visit(field.getGenericType());
                visitSubtypes(field);
            }
        }
    }

    private void visitExecutables(Class<?> type) {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            reflection.registerConstructor(constructor, ExecutableMode.INVOKE);
        }
        for (Method method : type.getDeclaredMethods()) {
            if (method.isAnnotationPresent(JsonValue.class) || method.isAnnotationPresent(JsonCreator.class)) {
                reflection.registerMethod(method, ExecutableMode.INVOKE);
                visit(method.getGenericReturnType());
            }
        }
        if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                reflection.registerMethod(component.getAccessor(), ExecutableMode.INVOKE);
            }
        }
    }

    private void visitSubtypes(AnnotatedElement holder) {
        JsonSubTypes listed = holder.getDeclaredAnnotation(JsonSubTypes.class);
        if (listed != null) {
            List.of(listed.value()).forEach(subtype -> visit(subtype.value()));
        }
    }

    private static boolean isOfTheJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }
}
