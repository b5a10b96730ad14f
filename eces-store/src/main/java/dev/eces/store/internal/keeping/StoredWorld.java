package dev.eces.store.internal.keeping;

import dev.eces.core.Controller;
import dev.eces.core.spi.Journal;
import dev.eces.store.internal.database.Claim;
import dev.eces.store.internal.database.Database;
import dev.eces.store.internal.database.Source;
import dev.eces.store.internal.text.Texts;
import dev.eces.store.internal.writing.Backlog;
import dev.eces.store.internal.writing.Feed;
import dev.eces.store.internal.writing.Writer;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens one world's store, wires its parts, and closes them in order. Thread-safe. */
public final class StoredWorld {
    private static final Logger log = LoggerFactory.getLogger(StoredWorld.class);

    public final Settings settings;
    public final Backlog backlog;
    public final Feed feed;
    public final Sweeper sweeper;

    private final Database database;
    private final Claim claim;
    private final Journal journal;
    private final Writer writer;

    private final ReentrantLock closing = new ReentrantLock();
    private volatile boolean closed;

    private StoredWorld(Controller controller, Database database, Formats formats, Settings settings) {
        this.settings = settings;
        this.database = database;
        this.claim = database.claim(settings.world(), settings.waitForOwner());
        this.writer = new Writer(database);
        this.backlog = new Backlog(settings.world(), settings.timeout(), writer);
        AtomicReference<StoredWorld> opened = new AtomicReference<>();
        StoredContents contents = new StoredContents(claim, formats.types);
        this.journal = Journal.open(
                controller,
                new StoreKeeper(formats, backlog, settings.durability(), () -> closeIfOpened(opened)),
                contents);
        this.feed = new Feed(claim, backlog, journal, formats::requireReadable, contents.callsRead());
        this.sweeper = new Sweeper(journal, backlog, settings.sweepInterval());
        backlog.onStop(journal::abandon);
        claim.onLoss(backlog::lose);
        writer.serve(feed);
        sweeper.start();
        opened.set(this);
        log.info(
                "The world {} is stored in {}, with {} components so far",
                Texts.quoted(settings.world()),
                database.location(),
                contents.rowsRead());
    }

    private static void closeIfOpened(AtomicReference<StoredWorld> opened) {
        StoredWorld world = opened.get();
        if (world != null) {
            world.close();
        }
    }

    public static StoredWorld open(Controller controller, Source source, List<Class<?>> types, Settings settings) {
        Formats formats = new Formats(types);
        Database database = Database.open(source, settings.initializeSchema());
        StoredWorld world;
        try {
            world = new StoredWorld(controller, database, formats, settings);
        } catch (Throwable failure) {
            database.close();
            throw failure;
        }
        try {
            world.journal.resumeCalls();
        } catch (RuntimeException failure) {
            // The world is whole and open. What a listener set off is that listener's failure, not the store's.
            log.error("The pending listener calls ended with a failure", failure);
        }
        return world;
    }

    public static StoredWorld of(StoreOwner store) {
        return store.world;
    }

    /** Has no password. */
    public String location() {
        return database.location();
    }

    public boolean isClosed() {
        return closed;
    }

    public void flush() {
        if (!closed) {
            sweeper.sweepAll();
        }
        backlog.awaitSafe(backlog.last());
    }

    public void close() {
        if (closed) {
            return;
        }
        // Before anything is given up, since it refuses a thread that is in the middle of a change.
        journal.requireOutside();
        closing.lock();
        try {
            if (!closed) {
                flushAndRelease();
            }
        } finally {
            closing.unlock();
        }
    }

    private void flushAndRelease() {
        backlog.refuseNewcomers();
        sweeper.stop();
        try {
            try {
                // It takes the world, and so comes after every commit that was let in.
                sweeper.sweepAll();
            } finally {
                backlog.awaitSafe(backlog.last());
            }
        } finally {
            backlog.close();
            writer.stop();
            claim.release();
            database.close();
            closed = true;
        }
    }
}
