package dev.eces.spring.store;

import dev.eces.core.Controller;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.store.Store;
import dev.eces.store.StoreException;
import dev.eces.store.internal.database.OutageException;
import dev.eces.store.internal.database.UnusableDatabaseException;
import dev.eces.store.internal.database.WorldOwnedException;
import dev.eces.store.internal.keeping.Depot;
import dev.eces.store.internal.keeping.StoredWorld;
import dev.eces.store.internal.keeping.Totals;
import dev.eces.store.internal.values.UnreadableDataException;
import dev.eces.store.internal.values.UnstorableClassException;
import dev.eces.store.internal.writing.Tally;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Sees past the store's public types: its counts, and the kinds of its failures. */
final class StoreInternals implements StoreProbe {
    private final Depot depot;
    private final @Nullable StoredWorld own;
    private final @Nullable Controller controller;

    StoreInternals(StoredWorlds worlds, Store own, Controller controller) {
        this.depot = worlds.depot();
        this.own = StoredWorld.of(own);
        this.controller = controller;
    }

    /** For a context whose own world is not stored. */
    StoreInternals(StoredWorlds worlds) {
        this.depot = worlds.depot();
        this.own = null;
        this.controller = null;
    }

    /** Returns what to do about a store that did not open, in terms of Spring's settings. */
    static String actionFor(StoreException failure) {
        if (failure instanceof WorldOwnedException) {
            return "Stop the other owner, or give this application another eces.store.world or eces.store.url. To make it"
                    + " a standby, set eces.store.wait-for-owner, for instance to 365d.";
        }
        if (failure instanceof UnstorableClassException) {
            return "Change each class as described, or remove its @Stored. The database was not touched.";
        }
        if (failure instanceof UnreadableDataException) {
            return "Change the class back, or back up the database and mend its rows as described. The data is as it was."
                    + " To start empty and keep that data, set another eces.store.world.";
        }
        if (failure instanceof OutageException) {
            return "Check that the database can be reached and written. It is named by eces.store.url, eces.store.username"
                    + " and eces.store.password or, without a URL, by the application's DataSource.";
        }
        if (failure instanceof UnusableDatabaseException) {
            return "Do as described, or set eces.store.url to another database. The store creates its tables unless"
                    + " eces.store.initialize-schema is false.";
        }
        return "Remove that cause, and start again.";
    }

    @Override
    public boolean keeps(Controller other) {
        return controller == other;
    }

    @Override
    public Reading read() {
        return own == null ? readAll() : read(own);
    }

    @Override
    public Reading readAll() {
        Totals all = depot.totals();
        Reading first = own == null ? null : read(own);
        Throwable outage = all.outage();
        State state = State.WRITING;
        String problem = null;
        if (first != null && !first.state().isAccepting()) {
            state = first.state();
            problem = first.problem();
        } else if (all.refusal() != null) {
            state = State.REFUSING;
            problem = all.refusal();
        } else if (outage != null) {
            state = State.RETRYING;
            problem = outage.getMessage();
        }
        return new Reading(
                first == null ? null : first.world(),
                depot.location(),
                depot.settings().durability().name().toLowerCase(Locale.ROOT),
                state,
                problem,
                timed(all.batches()),
                all.rows(),
                timed(all.waits()),
                all.backlog(),
                all.oldestAgeNanos(),
                all.errors(),
                all.pendingCalls(),
                timed(all.sweeps()),
                all.lastSweepNanos());
    }

    static Reading read(StoredWorld world) {
        String refusal = world.backlog.problem();
        Throwable outage = world.backlog.outage();
        State state;
        if (refusal == null) {
            state = outage == null ? State.WRITING : State.RETRYING;
        } else {
            state = world.backlog.isStopped() ? State.STOPPED : State.REFUSING;
        }
        return new Reading(
                world.settings.world(),
                world.location(),
                world.settings.durability().name().toLowerCase(Locale.ROOT),
                state,
                refusal == null && outage != null ? outage.getMessage() : refusal,
                timed(world.feed.batches),
                world.feed.rows.sum(),
                timed(world.backlog.waits),
                world.backlog.size(),
                world.backlog.ageNanos(),
                world.feed.errors.sum(),
                world.feed.pendingCalls(),
                timed(world.sweeper.passes),
                world.sweeper.lastPassNanos());
    }

    private static Timed timed(Tally tally) {
        return new Timed(tally.count(), tally.nanos());
    }
}
