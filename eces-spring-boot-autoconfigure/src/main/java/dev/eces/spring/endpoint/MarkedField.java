package dev.eces.spring.endpoint;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Index;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.spring.endpoint.Replies.IndexEntry;
import dev.eces.spring.internal.TypeNames;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** A key, indexed or linked field, as a class that declares or inherits it shows it. */
record MarkedField(Class<?> type, String name, Field field) {
    private static final List<Class<? extends Annotation>> MARKS = List.of(Key.class, Indexed.class, Linked.class);

    static List<MarkedField> of(Class<?> type) {
        try {
            return ValueSnapshot.readableFields(type).entrySet().stream()
                    .filter(entry -> MARKS.stream().anyMatch(entry.getValue()::isAnnotationPresent))
                    .map(entry -> new MarkedField(type, entry.getKey(), entry.getValue()))
                    .toList();
        } catch (NoClassDefFoundError typeOfAFieldIsMissing) {
            // The world accepts such a class, and has warned that it cannot index it.
            return List.of();
        }
    }

    static List<IndexEntry> entriesOf(Class<?> type) {
        return of(type).stream().map(MarkedField::entry).toList();
    }

    boolean isKey() {
        return field.isAnnotationPresent(Key.class);
    }

    boolean isLink() {
        return field.isAnnotationPresent(Linked.class);
    }

    boolean isCollection() {
        return Collection.class.isAssignableFrom(field.getType());
    }

    boolean isInherited() {
        return field.getDeclaringClass() != type;
    }

    /** Returns the boxed type of the field or of its elements. */
    Class<?> valueType() {
        ResolvableType declared = ResolvableType.forField(field, type);
        return ClassUtils.resolvePrimitiveIfNecessary(
                (isCollection() ? declared.asCollection().getGeneric(0) : declared).toClass());
    }

    /** Returns the index of the declaring class, which counts in constant time and is not misled by a hidden field. */
    <K> Index<K, ? extends Component> index(Controller controller, Class<K> valueType) {
        return controller
                .getMapper(field.getDeclaringClass().asSubclass(Component.class))
                .index(field.getName(), valueType);
    }

    private IndexEntry entry() {
        Linked linked = field.getAnnotation(Linked.class);
        return new IndexEntry(
                name,
                MARKS.stream()
                        .filter(field::isAnnotationPresent)
                        .map(mark -> mark.getSimpleName().toLowerCase(Locale.ROOT))
                        .toList(),
                TypeNames.simpleName(valueType()),
                linked == null ? null : linked.value().name(),
                isKey() && KeyText.canRead(valueType()));
    }
}
