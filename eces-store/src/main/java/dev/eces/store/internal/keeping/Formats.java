package dev.eces.store.internal.keeping;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import dev.eces.store.StoreException;
import dev.eces.store.internal.values.StoredType;
import dev.eces.store.internal.values.StoredTypes;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The stored classes as formats of the journal. Immutable. */
final class Formats {
    final StoredTypes types;

    /** The stored classes and their ancestors. */
    private final Set<Class<?>> covering = new HashSet<>();

    /** By name: those whose reading runs the user's code, which may refuse what was written. */
    private final Map<String, StoredType> doubtful = new HashMap<>();

    Formats(List<Class<?>> classes) {
        this.types = StoredTypes.of(classes, Formats::isIndexed);
        for (Class<?> stored : classes) {
            StoredType type = Objects.requireNonNull(types.forClass(stored));
            if (type.needsVerifying()) {
                doubtful.put(type.name(), type);
            }
            for (Class<?> level = stored; level != null; level = level.getSuperclass()) {
                covering.add(level);
            }
        }
    }

    private static boolean isIndexed(Field field) {
        return field.isAnnotationPresent(Key.class)
                || field.isAnnotationPresent(Indexed.class)
                || field.isAnnotationPresent(Linked.class);
    }

    boolean cover(Class<?> type) {
        return covering.contains(type);
    }

    Keeper.@Nullable Format of(Class<?> type) {
        try {
            StoredType stored = types.forClass(type);
            return stored == null ? null : new Json(stored);
        } catch (StoreException looksStored) {
            return new Refused(type.getName(), String.valueOf(looksStored.getMessage()));
        }
    }

    /** Throws if a row could not be restored. */
    void requireReadable(JournalEntry.Row row) {
        StoredType type = doubtful.get(row.type());
        String data = row.data();
        if (type != null && data != null) {
            type.requireReadable(data, StandIn.source());
        }
    }

    private record Json(StoredType type) implements Keeper.Format {
        @Override
        public String name() {
            return type.name();
        }

        @Override
        public void check(Component component, Predicate<Entity> hasId) {
            IdentityHashMap<Entity, Integer> numbers = new IdentityHashMap<>(2);
            String data = type.encode(
                    component,
                    entity -> hasId.test(entity) ? numbers.computeIfAbsent(entity, unused -> numbers.size()) : -1);
            if (type.needsVerifying()) {
                type.verify(component);
                if (!numbers.isEmpty()) {
                    type.requireReadable(data, StandIn.source());
                }
            }
        }

        @Override
        public String encode(Component component, ToLongFunction<Entity> ids) {
            return type.encode(component, ids);
        }
    }

    /** A class that looks stored, but would not be. None of its instances gets into the world. */
    private record Refused(String name, String reason) implements Keeper.Format {
        @Override
        public void check(Component component, Predicate<Entity> hasId) {
            throw new StoreException(reason);
        }

        @Override
        public String encode(Component component, ToLongFunction<Entity> ids) {
            throw new StoreException(reason);
        }
    }
}
