package dev.eces.spring.internal;

import dev.eces.core.spi.ListenerInfo;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.springframework.util.ClassUtils;

/** Names classes by their simple names, or in full where two share one. Never blocks; not thread-safe. */
public final class TypeNames {
    private final Map<String, Set<String>> fullNamesBySimpleName = new HashMap<>();

    /** Makes a class known, and returns whether that changed the name of another. */
    public boolean add(Class<?> type) {
        Set<String> namesakes = fullNamesBySimpleName.computeIfAbsent(simpleName(type), name -> new HashSet<>());
        return namesakes.add(fullName(type)) && namesakes.size() == 2;
    }

    /** Returns the name of a class among those added so far, itself included. */
    public String of(Class<?> type) {
        String simple = simpleName(type);
        String full = fullName(type);
        Set<String> namesakes = fullNamesBySimpleName.getOrDefault(simple, Set.of());
        return namesakes.size() > (namesakes.contains(full) ? 1 : 0) ? full : simple;
    }

    /** Returns the name without package and enclosing class, and never that of a generated subclass. */
    public static String simpleName(Class<?> type) {
        Class<?> written = ClassUtils.getUserClass(type);
        if (written.isAnonymousClass()) {
            return written.getName().substring(written.getName().lastIndexOf('.') + 1);
        }
        return written.getSimpleName();
    }

    /** Returns a listener's name in the form {@code Billing.onOrder}. */
    public static String ofListener(ListenerInfo listener) {
        return simpleName(listener.systemType()) + "." + listener.method().getName();
    }

    private static String fullName(Class<?> type) {
        return ClassUtils.getUserClass(type).getName();
    }
}
