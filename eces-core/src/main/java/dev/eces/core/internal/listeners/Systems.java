package dev.eces.core.internal.listeners;

import dev.eces.core.spi.DuplicateSystemException;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.SystemInfo;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The systems that listen to one world: its root systems, and the systems in its engine. */
public final class Systems {
    private final Audiences audiences;
    private final Consumer<Registration> beforeListening;

    // Guarded by this.
    private final List<Registration> registrations = new ArrayList<>();
    private final IdentityHashMap<Object, SystemBinding> bindings = new IdentityHashMap<>();
    private int nextId;

    /** A system with its listeners, checked but perhaps not listening yet, and whether its latest update threw. */
    public record Registration(Object system, boolean root, List<Listener> listeners, AtomicBoolean failedLast) {}

    public Systems(Audiences audiences, Consumer<Registration> beforeListening) {
        this.beforeListening = beforeListening;
        this.audiences = audiences;
    }

    /** Returns the system's id. */
    public int addRoot(Object system) {
        Registration registration = prepare(system, true);
        synchronized (this) {
            if (find(system.getClass()) != null) {
                throw new DuplicateSystemException(system.getClass());
            }
            add(registration);
            return nextId++;
        }
    }

    public synchronized void removeRoot(Class<?> type) {
        Registration registration = find(type);
        if (registration != null) {
            remove(registration);
        }
    }

    public synchronized int rootCount() {
        return (int) registrations.stream().filter(Registration::root).count();
    }

    /** Throws if a listener is ill-formed. Changes nothing. */
    public Registration prepare(Object system, boolean root) {
        Registration registration = new Registration(system, root, ListenerScanner.scan(system), new AtomicBoolean());
        registration.listeners.forEach(listener -> listener.route(callFor(system, listener.method())));
        return registration;
    }

    public synchronized void add(Registration registration) {
        registrations.add(registration);
        beforeListening.accept(registration);
        audiences.add(registration.listeners);
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals would call the system's.
    public synchronized void remove(Registration registration) {
        registrations.removeIf(candidate -> candidate == registration);
        if (registrations.stream().noneMatch(other -> other.system == registration.system)) {
            bindings.remove(registration.system);
        }
        registration.listeners.forEach(Listener::stop);
        audiences.remove(registration.listeners);
    }

    public synchronized void bind(Object system, SystemBinding binding) {
        bindings.put(system, binding);
        registrations.stream()
                .filter(registration -> registration.system == system)
                .flatMap(registration -> registration.listeners.stream())
                .forEach(listener -> listener.route(binding.resolve(listener.method())));
    }

    public synchronized SystemBinding.Call callFor(Object system, Method method) {
        SystemBinding binding = bindings.get(system);
        return binding == null ? new SystemBinding.Call(system, method) : binding.resolve(method);
    }

    public synchronized List<Listener> listeners() {
        return registrations.stream()
                .flatMap(registration -> registration.listeners.stream())
                .toList();
    }

    /** Returns the listener that has the name of a stopped one. If there is none, it runs the action before any comes. */
    public synchronized @Nullable Listener successorOr(Listener stopped, Runnable action) {
        for (Listener listener : listeners()) {
            if (listener.name.equals(stopped.name) && !listener.isStopped()) {
                return listener;
            }
        }
        action.run();
        return null;
    }

    public synchronized List<Class<?>> failing() {
        return registrations.stream()
                .filter(registration -> registration.failedLast.get())
                .<Class<?>>map(registration -> registration.system.getClass())
                .toList();
    }

    public synchronized List<SystemInfo> describe() {
        return registrations.stream()
                .map(registration -> new SystemInfo(registration.system, List.copyOf(registration.listeners)))
                .toList();
    }

    private @Nullable Registration find(Class<?> type) {
        return registrations.stream()
                .filter(registration -> registration.system.getClass() == type)
                .findFirst()
                .orElse(null);
    }
}
