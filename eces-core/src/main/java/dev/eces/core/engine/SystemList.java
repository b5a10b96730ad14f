package dev.eces.core.engine;

import dev.eces.core.ImmutableArray;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.model.ReadOnly;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.internal.session.EngineAccess;
import dev.eces.core.internal.storage.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An engine's systems in running order, one of each class. The monitor guards the list alone: it is never held while a
 * system's code runs or the world is waited for.
 */
final class SystemList {
    private final Engine engine;
    private final EngineAccess world;
    private volatile List<SystemEntry> entries = List.of();

    /** Guarded by this. */
    private boolean closed;

    SystemList(Engine engine) {
        this.engine = engine;
        this.world = engine.world;
    }

    /** Returns the systems that a tick starting now is to run. */
    List<SystemEntry> running() {
        List<SystemEntry> all = entries;
        for (int i = 0; i < all.size(); i++) {
            if (!all.get(i).running) {
                return all.stream().filter(entry -> entry.running).toList();
            }
        }
        return all;
    }

    void add(EntitySystem system) {
        world.requireMayChange();
        // A class proxy is made without a constructor, so even its final fields are empty.
        if (system.engine == null) {
            throw new IllegalArgumentException("Cannot add " + system.getClass().getName() + ": it is a proxy. "
                    + "Spring adds system beans to the engine by itself; elsewhere, add the real object.");
        }
        SystemEntry entry = new SystemEntry(system, world);
        for (SystemEntry rival = insert(entry); rival != null; rival = insert(entry)) {
            remove(rival.system);
        }
        try {
            system.addedToEngine(engine);
        } catch (Throwable failure) {
            if (withdraw(system) != null) {
                system.engine.set(null);
            }
            throw failure;
        }
        start(entry);
    }

    /** Returns the entry of the same class that is in the way, if there is one. */
    private synchronized @Nullable SystemEntry insert(SystemEntry entry) {
        if (closed) {
            throw new ControllerException("Cannot add " + Names.of(entry.system.getClass())
                    + ": the controller is closing, and its systems are leaving. Add it to another engine.");
        }
        SystemEntry rival = entryOf(entry.system.getClass());
        if (rival != null) {
            requireNoOtherEngine(entry.system, entry.system.engine.get());
            return rival;
        }
        requireNoOtherEngine(entry.system, entry.system.engine.compareAndExchange(null, engine));
        entries = Stream.concat(entries.stream(), Stream.of(entry))
                .sorted(Comparator.comparingInt(each -> each.priority))
                .toList();
        return null;
    }

    private void requireNoOtherEngine(EntitySystem system, @Nullable Engine present) {
        if (present != null && present != engine) {
            throw new IllegalArgumentException("Cannot add " + Names.of(system.getClass())
                    + ": it is in another engine. Remove it there first, or create another instance.");
        }
    }

    private synchronized void start(SystemEntry entry) {
        if (entries.contains(entry)) {
            world.systems().add(entry.registration);
            entry.running = true;
        }
    }

    void remove(EntitySystem system) {
        if (!world.isClosed()) {
            world.requireMayChange();
        }
        if (withdraw(system) == null) {
            return;
        }
        try {
            world.awaitRunningSystem();
            system.removedFromEngine(engine);
        } finally {
            unclaim(system);
        }
    }

    private synchronized void unclaim(EntitySystem system) {
        if (find(system.getClass()) != system) {
            system.engine.set(null);
        }
    }

    private synchronized @Nullable SystemEntry withdraw(EntitySystem system) {
        SystemEntry entry = entryOf(system.getClass());
        if (entry == null || entry.system != system) {
            return null;
        }
        entry.running = false;
        world.systems().remove(entry.registration);
        entries = entries.stream().filter(other -> other != entry).toList();
        return entry;
    }

    /** Removes every system for good: one that came in after this would never be told that it has left. */
    void close() {
        synchronized (this) {
            closed = true;
        }
        removeAll();
    }

    void removeAll() {
        Failures failures = new Failures();
        for (SystemEntry entry : entries) {
            try {
                remove(entry.system);
            } catch (Throwable failure) {
                failures.add(failure);
            }
        }
        failures.throwIfAny();
    }

    @Nullable
    EntitySystem find(Class<?> type) {
        SystemEntry entry = entryOf(type);
        return entry == null ? null : entry.system;
    }

    private @Nullable SystemEntry entryOf(Class<?> type) {
        for (SystemEntry entry : entries) {
            if (entry.system.getClass() == type) {
                return entry;
            }
        }
        return null;
    }

    ImmutableArray<EntitySystem> snapshot() {
        Rows<EntitySystem> rows = new Rows<>();
        entries.forEach(entry -> rows.add(entry.system));
        return ReadOnly.of(rows);
    }
}
