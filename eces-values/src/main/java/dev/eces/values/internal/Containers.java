package dev.eces.values.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lists, sets and maps that a field may be declared as, and what each comes back as. */
final class Containers {
    @SuppressWarnings("JdkObsolete") // A field may be declared as a LinkedList.
    private static final Map<Class<?>, Supplier<Collection<@Nullable Object>>> COLLECTIONS = Map.of(
            List.class, ArrayList::new,
            ArrayList.class, ArrayList::new,
            LinkedList.class, LinkedList::new,
            Set.class, LinkedHashSet::new,
            HashSet.class, LinkedHashSet::new,
            LinkedHashSet.class, LinkedHashSet::new,
            SortedSet.class, TreeSet::new,
            NavigableSet.class, TreeSet::new,
            TreeSet.class, TreeSet::new);

    private static final Map<Class<?>, Supplier<Map<Object, @Nullable Object>>> MAPS = Map.of(
            Map.class, LinkedHashMap::new,
            HashMap.class, LinkedHashMap::new,
            LinkedHashMap.class, LinkedHashMap::new,
            SortedMap.class, TreeMap::new,
            NavigableMap.class, TreeMap::new,
            TreeMap.class, TreeMap::new);

    private Containers() {}

    static boolean isCollection(Class<?> type) {
        return COLLECTIONS.containsKey(type) || type == EnumSet.class;
    }

    static boolean isMap(Class<?> type) {
        return MAPS.containsKey(type) || type == EnumMap.class;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static Supplier<Collection<@Nullable Object>> collections(Class<?> type, Class<?> element) {
        return type == EnumSet.class
                ? () -> EnumSet.noneOf((Class) element)
                : Objects.requireNonNull(COLLECTIONS.get(type));
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static Supplier<Map<Object, @Nullable Object>> maps(Class<?> type, Class<?> key) {
        return type == EnumMap.class ? () -> new EnumMap(key) : Objects.requireNonNull(MAPS.get(type));
    }

    /** Returns whether the value is of one of the classes above, which can be changed and go by equality. */
    static boolean isOrdinary(Object value) {
        return isCollection(value.getClass()) || isMap(value.getClass()) || value instanceof EnumSet;
    }

    /**
     * The text does not say that a {@code Set} or {@code Map} was sorted. So where the constructor made a sorted one,
     * and the stored one is in that order, it comes back sorted, and stays so as it grows.
     */
    static Object sortedLike(@Nullable Object initial, Object stored) {
        if (initial instanceof TreeSet && stored instanceof LinkedHashSet<?> set && ascends(set)) {
            return new TreeSet<>(set);
        }
        if (initial instanceof TreeMap && stored instanceof LinkedHashMap<?, ?> map && ascends(map.keySet())) {
            return new TreeMap<>(map);
        }
        return stored;
    }

    static Misfit hasComparator() {
        return new Misfit(
                "holds a collection with a comparator, which cannot be stored",
                "Use the natural order, or copy it into a list, a LinkedHashSet or a LinkedHashMap.");
    }

    static void checkDistinct(Collection<?> values) {
        if (new HashSet<>(values).size() != values.size()) {
            throw new Misfit(
                    "holds a set or map with two equal elements or keys, which would come back as one",
                    "Use one that goes by equals, and do not change an element while it is in a set.");
        }
    }

    @SuppressWarnings("unchecked")
    private static boolean ascends(Collection<?> values) {
        Comparable<Object> last = null;
        for (Object value : values) {
            if (!(value instanceof Comparable)
                    || (last != null && (last.getClass() != value.getClass() || last.compareTo(value) >= 0))) {
                return false;
            }
            last = (Comparable<Object>) value;
        }
        return true;
    }
}
