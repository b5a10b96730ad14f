package dev.eces.core;

import dev.eces.core.spi.DuplicateSystemException;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.SystemInfo;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The systems that listen to one world: its root systems, and the systems in its engine. */
final class Systems {
    private final World world;

    // Guarded by this.
    private final List<Registration> registrations = new ArrayList<>();
    private final IdentityHashMap<Object, SystemBinding> bindings = new IdentityHashMap<>();
    private int nextId;

    /** A system with its listeners, checked but perhaps not listening yet. */
    record Registration(Object system, List<Listener> listeners) {}

    Systems(World world) {
        this.world = world;
    }

    /** Returns the system's id. */
    int addRoot(RootSystem system) {
        world.requireOpen();
        Registration registration = prepare(system);
        synchronized (this) {
            if (find(system.getClass()) != null) {
                throw new DuplicateSystemException(system.getClass());
            }
            add(registration);
            return nextId++;
        }
    }

    synchronized void removeRoot(Class<? extends RootSystem> type) {
        Registration registration = find(type);
        if (registration != null) {
            remove(registration);
        }
    }

    synchronized int rootCount() {
        return (int) registrations.stream()
                .filter(registration -> registration.system instanceof RootSystem)
                .count();
    }

    /** Throws if a listener is ill-formed. Changes nothing. */
    Registration prepare(Object system) {
        Registration registration = new Registration(system, ListenerScanner.scan(system));
        registration.listeners.forEach(listener -> listener.route(callFor(system, listener.method())));
        return registration;
    }

    synchronized void add(Registration registration) {
        registrations.add(registration);
        world.types.addListeners(registration.listeners);
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals would call the system's.
    synchronized void remove(Registration registration) {
        registrations.removeIf(candidate -> candidate == registration);
        if (registrations.stream().noneMatch(other -> other.system == registration.system)) {
            bindings.remove(registration.system);
        }
        registration.listeners.forEach(Listener::stop);
        world.types.removeListeners(registration.listeners);
    }

    synchronized void bind(Object system, SystemBinding binding) {
        bindings.put(system, binding);
        registrations.stream()
                .filter(registration -> registration.system == system)
                .flatMap(registration -> registration.listeners.stream())
                .forEach(listener -> listener.route(binding.resolve(listener.method())));
    }

    synchronized SystemBinding.Call callFor(Object system, Method method) {
        SystemBinding binding = bindings.get(system);
        return binding == null ? new SystemBinding.Call(system, method) : binding.resolve(method);
    }

    synchronized List<SystemInfo> describe() {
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
