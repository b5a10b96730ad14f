package dev.eces.store.internal.values;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.LocalComponent;
import dev.eces.store.StoreException;
import dev.eces.store.Stored;
import dev.eces.store.internal.text.Origin;
import dev.eces.store.internal.text.Texts;
import dev.eces.values.internal.Misfit;
import dev.eces.values.internal.Site;
import dev.eces.values.internal.UnfitTypeException;
import dev.eces.values.internal.ValueFormat;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The component classes that a store was told of. */
public final class StoredTypes {
    private final Map<Class<?>, StoredType> byClass = new HashMap<>();
    private final Map<String, StoredType> byName = new HashMap<>();

    private StoredTypes() {}

    /**
     * Checks the classes, without making an instance of any.
     *
     * @param indexed picks the fields whose collections come back as {@code copyOf} gives them
     * @throws UnstorableClassException with a line for each class that breaks the rules
     */
    public static StoredTypes of(Collection<? extends Class<?>> classes, Predicate<Field> indexed) {
        StoredTypes types = new StoredTypes();
        List<String> problems = new ArrayList<>();
        for (Class<?> type : new LinkedHashSet<>(classes)) {
            try {
                types.add(type, indexed);
            } catch (UnfitTypeException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        if (!problems.isEmpty()) {
            throw new UnstorableClassException(String.join("\n", problems));
        }
        return types;
    }

    /**
     * Returns a class's stored type, or null if it is not meant to be stored. That answer takes reflection, so keep it.
     *
     * @throws StoreException if the class looks stored but would not be
     */
    public @Nullable StoredType forClass(Class<?> type) {
        StoredType known = byClass.get(type);
        if (known != null) {
            return known;
        }
        if (type.isAnnotationPresent(Stored.class)) {
            throw new StoreException("Cannot store " + type.getName() + ": the store was not told of it. Pass it to"
                    + " Store.Builder.types or, under Spring, move it into an auto-configuration package.");
        }
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            if (parent.isAnnotationPresent(Stored.class)) {
                throw new StoreException("Cannot store " + type.getName() + ": it extends the stored "
                        + parent.getSimpleName() + " but is not @Stored itself. Add @Stored to it.");
            }
        }
        return null;
    }

    /** Returns the type that a row names, or throws {@link UnreadableDataException}. */
    public StoredType named(Origin origin) {
        StoredType type = byName.get(origin.type());
        if (type != null) {
            return type;
        }
        throw new UnreadableDataException(
                origin.cannotRestore() + "no stored class has that name. If the class was renamed, give it @Stored(\""
                        + origin.type() + "\"), or " + origin.renamingOfType()
                        + "\nTo give up that data:" + origin.deletionOfType(),
                null);
    }

    /**
     * Rebuilds a component, unattached.
     *
     * @param entities gives the entity with an id, the same instance each time, be it alive or not
     * @throws UnreadableDataException if data would be dropped or misread
     */
    public Component decode(Origin origin, String json, LongFunction<Entity> entities) {
        try {
            return named(origin).decode(json, entities);
        } catch (Misfit e) {
            throw new UnreadableDataException(
                    origin.cannotRestore() + e.explanation() + "\nTo give up that data:" + origin.deletion(),
                    e.getCause());
        }
    }

    private void add(Class<?> type, Predicate<Field> indexed) {
        Site site = Site.of("Cannot store " + type.getName());
        Stored stored = type.getAnnotation(Stored.class);
        if (stored == null) {
            throw site.refuse("is not marked as stored", "Add @Stored to it.");
        } else if (!Component.class.isAssignableFrom(type)) {
            throw site.refuse("is no component", "Extend Component, or remove @Stored: a field's class needs none.");
        } else if (LocalComponent.class.isAssignableFrom(type)) {
            throw site.refuse("is a local component", "Keep the data in an ordinary component.");
        } else if (Modifier.isAbstract(type.getModifiers())) {
            throw site.refuse("is abstract", "Move @Stored to its concrete subclasses.");
        }
        String name = stored.value().isEmpty() ? type.getSimpleName() : stored.value();
        if (!Texts.isName(name)) {
            throw site.refuse("has an unusable name", "Give @Stored one with " + Texts.NAME_RULE + ".");
        }
        StoredType checked =
                new StoredType(type.asSubclass(Component.class), name, ValueFormat.ofComponent(type, indexed, site));
        StoredType other = byName.putIfAbsent(name, checked);
        if (other != null) {
            throw site.refuse(
                    "has the name " + name + ", and so has " + other.type().getName(),
                    "Give the newer one another, as in @Stored(\"Other" + name + "\").");
        }
        byClass.put(type, checked);
    }
}
