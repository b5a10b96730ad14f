package dev.eces.spring.store;

import dev.eces.core.Controller;
import dev.eces.core.exceptions.MapperException;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.WorldKeeper;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.Placement;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.store.NotYetStoredException;
import dev.eces.store.Store;
import dev.eces.store.internal.keeping.Depot;
import dev.eces.store.internal.keeping.StoredWorld;
import dev.eces.store.internal.writing.Backlog;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Keeps the named worlds in the database of the context's own, on the same connections and threads. */
final class StoredWorlds implements WorldStorage, AutoCloseable {
    private final Depot depot;
    private final String ownWorld;
    private final Placement placement;

    StoredWorlds(Store own) {
        this(Depot.of(own), StoredWorld.of(own).settings.world(), world -> false);
    }

    /** The name of the context's own world is taken also where that is not stored, so that any name works everywhere. */
    StoredWorlds(Store.Builder builder, String ownWorld, Placement placement) {
        this(Depot.open(builder), ownWorld, placement);
    }

    private StoredWorlds(Depot depot, String ownWorld, Placement placement) {
        this.depot = depot;
        this.ownWorld = ownWorld;
        this.placement = placement;
    }

    @Override
    public boolean isDurable() {
        return true;
    }

    @Override
    public String ownWorld() {
        return ownWorld;
    }

    @Override
    public void workOn(Executor workers) {
        depot.sweepOn(workers);
    }

    @Override
    public boolean create(String world) {
        return depot.create(world);
    }

    @Override
    public boolean exists(String world) {
        return depot.exists(world);
    }

    @Override
    public List<String> names() {
        return depot.names();
    }

    @Override
    public boolean delete(String world) {
        return depot.delete(world, placement.maySeize(world));
    }

    @Override
    public Keeping keep(NewWorld world, Runnable onStopped) {
        OneStore keeper = new OneStore(world.name(), onStopped);
        world.beanFactory().registerSingleton("ecesStoreOpener", keeper);
        world.define("ecesStore", Store.class, () -> Objects.requireNonNull(keeper.store));
        return keeper;
    }

    Depot depot() {
        return depot;
    }

    @Override
    public void close() {
        depot.close();
    }

    /** Restores a world as soon as its controller exists. The controller's close closes the store. */
    private final class OneStore implements WorldKeeper, Keeping {
        private final String name;
        private final Runnable onStopped;
        private volatile @Nullable Store store;
        private volatile boolean abandoned;

        OneStore(String name, Runnable onStopped) {
            this.name = name;
            this.onStopped = onStopped;
        }

        @Override
        public void restore(Controller controller) {
            store = depot.open(name, controller, placement.maySeize(name), reason -> onStopped.run());
            if (abandoned) {
                abandon();
            }
        }

        @Override
        public @Nullable String stopReason() {
            Store open = store;
            return open != null && StoredWorld.of(open).backlog.isStopped()
                    ? StoredWorld.of(open).backlog.problem()
                    : null;
        }

        @Override
        public boolean flush() {
            Store open = Objects.requireNonNull(store);
            Backlog backlog = StoredWorld.of(open).backlog;
            if (backlog.outage() != null || !backlog.isAccepting()) {
                return false;
            }
            try {
                open.flush();
                return true;
            } catch (NotYetStoredException outage) {
                return false;
            } catch (MapperException stuck) {
                // No fault of the database, and a restart is what mends it.
                return true;
            }
        }

        @Override
        public StoreProbe.@Nullable Reading read() {
            Store open = store;
            return open == null ? null : StoreInternals.read(StoredWorld.of(open));
        }

        @Override
        public void abandon() {
            abandoned = true;
            Store open = store;
            if (open != null) {
                Depot.abandon(open);
            }
        }
    }
}
