package dev.eces.spring.internal;

import dev.eces.core.spi.ListenerInfo;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** One value for each listener method, found without allocation. Any thread may use it; it never waits for the world. */
public final class ListenerTable<V> {
    private final Function<Key, V> factory;
    private final Map<Key, V> values = new ConcurrentHashMap<>();
    private final Map<ListenerInfo, V> byIdentity = new ConcurrentHashMap<>();

    /** A listener method of a system class, the same for every instance of that class. */
    public record Key(Class<?> system, Method method) {}

    /** Creates a table that makes each value on first use. */
    public ListenerTable(Function<Key, V> factory) {
        this.factory = factory;
    }

    /** Returns the listener's value. */
    public V get(ListenerInfo listener) {
        V value = byIdentity.get(listener);
        return value != null ? value : add(listener);
    }

    /** Visits every value made so far. */
    public void forEach(BiConsumer<Key, V> action) {
        values.forEach(action);
    }

    private V add(ListenerInfo listener) {
        V value = values.computeIfAbsent(new Key(listener.systemType(), listener.method()), factory);
        // A system that is added again brings new identities, and nobody reports the old ones as gone.
        if (byIdentity.size() > 2 * values.size()) {
            byIdentity.clear();
        }
        byIdentity.put(listener, value);
        return value;
    }
}
