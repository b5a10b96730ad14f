package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.model.Home;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The indexes of one world: one for each annotated field, shared by the subclasses of the class that declares it. */
public final class Indexes {
    public final Links links;

    /** Guarded by this. */
    private final Map<Field, FieldIndex> byField = new HashMap<>();

    private volatile boolean any;

    public Indexes(Home home) {
        this.links = new Links(home);
    }

    /** Returns whether the world has used a type with an annotated field. */
    public boolean any() {
        return any;
    }

    /** Returns the indexes of a class, its own fields first. Throws if a field cannot be indexed. */
    public synchronized FieldIndex[] of(Class<?> type) {
        List<FieldIndex> indexes = new ArrayList<>();
        for (Class<?> level = type; level != Component.class; level = level.getSuperclass()) {
            for (Field field : declaredFields(level)) {
                if (IndexedField.isAnnotated(field)) {
                    indexes.add(byField.computeIfAbsent(field, this::create));
                    any = true;
                }
            }
        }
        return indexes.toArray(FieldIndex[]::new);
    }

    /** A class may have a field of an optional library's type, and has always been usable without that library. */
    private static Field[] declaredFields(Class<?> type) {
        try {
            return type.getDeclaredFields();
        } catch (NoClassDefFoundError missing) {
            Logs.CORE.warn(
                    "No field of {} can be indexed, because the type of one is missing: {}",
                    type.getName(),
                    missing.getMessage());
            return new Field[0];
        }
    }

    private FieldIndex create(Field annotated) {
        IndexedField field = new IndexedField(annotated);
        return field.onRemoval == null ? new ValueIndex(field) : new LinkIndex(field, links);
    }

    public synchronized List<FieldIndex> all() {
        return List.copyOf(byField.values());
    }
}
