package dev.eces.store.internal.keeping;

import dev.eces.core.Controller;
import dev.eces.store.Store;
import dev.eces.store.StoreException;
import dev.eces.store.internal.database.Claim;
import dev.eces.store.internal.database.MissingWorldException;
import dev.eces.store.internal.database.NamedWorlds;
import dev.eces.store.internal.database.WorldOwnedException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One database that any number of worlds share: connections, the writer, its transactions, the sweep, the classes'
 * formats. Each instance and each open store is one user of these, and they close with the last. Thread-safe.
 *
 * <p>A <em>named</em> world is one that {@link #create} made. The worlds of plain stores are none, and stay untouched.
 * What reaches the database throws a {@link StoreException} in an outage.
 */
public final class Depot implements AutoCloseable {
    private final Commons commons;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Depot(Commons commons) {
        this.commons = commons;
    }

    /** Returns the depot of an open store, with one more user. */
    public static Depot of(Store store) {
        Commons commons = StoredWorld.of(store).commons;
        commons.join();
        return new Depot(commons);
    }

    /** Opens one with the builder's source, types and settings, and no world of its own. */
    public static Depot open(Store.Builder builder) {
        return open(((DraftOwner) builder).gathered);
    }

    static Depot open(Draft draft) {
        return new Depot(new Commons(draft));
    }

    /**
     * Has a pool do what may wait for a world: slices of the sweep, and the start of async listener calls. It must add
     * threads when tasks block. Without one, the worlds take turns, and one that is stuck holds up the others' sweeps.
     */
    public void sweepOn(Executor workers) {
        commons.crew.use(workers);
    }

    /**
     * Adds a named world without claiming it. Returns false if it exists.
     *
     * @throws IllegalArgumentException if the name is bad, or a plain store's world has it
     */
    public boolean create(String world) {
        return using(worlds -> worlds.create(world));
    }

    public boolean exists(String world) {
        return using(worlds -> worlds.exists(world));
    }

    /** Returns the named worlds, sorted. */
    public List<String> names() {
        return using(NamedWorlds::names);
    }

    /**
     * Claims a named world, restores it, and resumes its pending calls.
     *
     * @param seize whether to take it from a living owner
     * @param onStopped gets the reason, once, if the store stops for good before it is closed or abandoned. That may be
     *     before this returns. It must not block its thread, which holds nothing
     * @throws MissingWorldException if it is not there, or is deleted meanwhile
     * @throws WorldOwnedException if it has a living owner and is not to be seized, or is seized by another meanwhile
     */
    public Store open(String world, Controller controller, boolean seize, Consumer<String> onStopped) {
        return using(worlds -> {
            Claim claim = worlds.claim(world, seize);
            return commons.facade.apply(StoredWorld.open(commons, claim, controller, onStopped));
        });
    }

    /** Opens the world that the settings name, and creates it if it is new. */
    Store openOwn(Controller controller) {
        Claim claim = commons.database.claim(commons.settings.world(), commons.settings.waitForOwner());
        return commons.facade.apply(StoredWorld.open(commons, claim, controller, null));
    }

    /** Gives the world up without flushing or taking it, also if it is stuck. Nothing more is acknowledged. */
    public static void abandon(Store store) {
        StoredWorld.of(store).abandon();
    }

    /**
     * Deletes a named world with all its rows, in one transaction and without reading them. Returns false if there was
     * none.
     *
     * @throws WorldOwnedException if a store has it open, here or in a living process, and it is not to be seized
     */
    public boolean delete(String world, boolean seize) {
        return using(worlds -> worlds.delete(world, seize));
    }

    /** Adds up all worlds, a plain store's included. It visits each open one, and not the database. */
    public Totals totals() {
        return commons.totals();
    }

    public Settings settings() {
        return commons.settings;
    }

    public boolean isPostgres() {
        return commons.database.isPostgres();
    }

    /** Has no password. */
    public String location() {
        return commons.database.location();
    }

    /** A call counts as a user, so that a close on another thread does not take the database from under it. */
    private <T> T using(Function<NamedWorlds, T> work) {
        if (closed.get()) {
            throw commons.closed();
        }
        commons.join();
        try {
            return work.apply(commons.database.namedWorlds());
        } finally {
            commons.leave();
        }
    }

    /** Stores that are open stay so. Closing twice does nothing. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            commons.leave();
        }
    }
}
