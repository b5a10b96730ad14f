package dev.eces.values.internal;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the subtypes that {@code JsonSubTypes} lists or a sealed class permits, and the names that they answer to. */
final class SubtypeNames {
    private final Class<?> base;

    /** The first name of each is the one that is written. */
    private final Map<Class<?>, Set<String>> names = new LinkedHashMap<>();

    private SubtypeNames(Class<?> base) {
        this.base = base;
    }

    static Map<Class<?>, Set<String>> of(Class<?> base, @Nullable Field field) {
        SubtypeNames search = new SubtypeNames(base);
        if (field != null) {
            search.addListed(field);
        }
        Reflection.lineage(base).forEach(search::add);
        search.names.keySet().removeIf(type -> !search.canBeTheValue(type));
        search.names.forEach((type, given) -> {
            JsonTypeName own = type.getDeclaredAnnotation(JsonTypeName.class);
            if (own != null && !own.value().isEmpty()) {
                given.add(own.value());
            } else if (given.isEmpty()) {
                given.add(type.getSimpleName());
            }
        });
        return search.names;
    }

    private boolean canBeTheValue(Class<?> type) {
        return base.isAssignableFrom(type) && (type.isEnum() || !Modifier.isAbstract(type.getModifiers()));
    }

    private void add(Class<?> type) {
        if (names.putIfAbsent(type, new LinkedHashSet<>()) == null) {
            addListed(type);
            if (type.isSealed() && !type.isEnum()) {
                Stream.of(type.getPermittedSubclasses()).forEach(this::add);
            }
        }
    }

    private void addListed(AnnotatedElement holder) {
        JsonSubTypes listed = holder.getDeclaredAnnotation(JsonSubTypes.class);
        for (JsonSubTypes.Type subtype : listed == null ? new JsonSubTypes.Type[0] : listed.value()) {
            add(subtype.value());
            Stream.concat(Stream.of(subtype.name()), Stream.of(subtype.names()))
                    .filter(name -> !name.isEmpty())
                    .forEachOrdered(Objects.requireNonNull(names.get(subtype.value()))::add);
        }
    }
}
