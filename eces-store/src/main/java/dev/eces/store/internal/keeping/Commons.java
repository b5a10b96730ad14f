package dev.eces.store.internal.keeping;

import dev.eces.store.Store;
import dev.eces.store.StoreException;
import dev.eces.store.internal.database.Database;
import dev.eces.store.internal.database.Source;
import dev.eces.store.internal.writing.Tally;
import dev.eces.store.internal.writing.Writer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** What the worlds of one database share. It lasts until the last {@link Depot} and the last world have left. Thread-safe. */
final class Commons {
    final Settings settings;
    final Function<StoredWorld, Store> facade;
    final Formats formats;
    final Database database;
    final Writer writer;
    final Crew crew = new Crew();
    final Tally sweeps = new Tally();
    final Set<StoredWorld> worlds = ConcurrentHashMap.newKeySet();

    private final AtomicInteger users = new AtomicInteger(1);

    /** The caller is the first user. */
    Commons(Draft draft) {
        Source source = draft.source.get();
        this.settings = draft.settings();
        this.facade = draft.facade;
        this.formats = new Formats(draft.types);
        this.database = Database.open(source, settings.initializeSchema());
        this.writer = new Writer(database, crew::startCalls);
        writer.start();
    }

    void join() {
        if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
            throw closed();
        }
    }

    void leave() {
        if (users.decrementAndGet() == 0) {
            writer.stop();
            crew.stop();
            database.close();
        }
    }

    StoreException closed() {
        return new StoreException("The store on " + database.location() + " is closed.");
    }

    Totals totals() {
        int open = 0;
        int pendingCalls = 0;
        long backlog = 0;
        long oldest = 0;
        long lastSweep = 0;
        String refusal = null;
        for (StoredWorld world : worlds) {
            open++;
            pendingCalls += world.feed.pendingCalls();
            backlog += world.backlog.size();
            oldest = Math.max(oldest, world.backlog.ageNanos());
            lastSweep = Math.max(lastSweep, world.sweeper.lastPassNanos());
            if (refusal == null && world.backlog.isOverdueForTheDatabase()) {
                refusal = world.backlog.problem();
            }
        }
        return new Totals(
                open,
                writer.transactions,
                writer.rows.sum(),
                writer.waits,
                backlog,
                oldest,
                writer.errors.sum(),
                pendingCalls,
                sweeps,
                lastSweep,
                writer.outage(),
                refusal);
    }
}
