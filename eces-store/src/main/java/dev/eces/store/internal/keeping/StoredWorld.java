package dev.eces.store.internal.keeping;

import dev.eces.core.Controller;
import dev.eces.core.spi.Journal;
import dev.eces.store.internal.database.Claim;
import dev.eces.store.internal.text.Texts;
import dev.eces.store.internal.writing.Backlog;
import dev.eces.store.internal.writing.Feed;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Restores one claimed world, wires its parts, and closes them in order. Thread-safe. */
public final class StoredWorld {
    private static final Logger log = LoggerFactory.getLogger(StoredWorld.class);

    public final Settings settings;
    public final Backlog backlog;
    public final Feed feed;
    public final Sweeper sweeper;

    final Commons commons;

    private final Claim claim;
    private final Journal journal;

    /** Null for a plain store, which nobody looks after. */
    private final @Nullable Consumer<String> onStopped;

    private final ReentrantLock closing = new ReentrantLock();
    private final AtomicBoolean released = new AtomicBoolean();
    private volatile boolean closed;

    private StoredWorld(Commons commons, Claim claim, Controller controller, @Nullable Consumer<String> onStopped) {
        this.commons = commons;
        this.claim = claim;
        this.onStopped = onStopped;
        this.settings = commons.settings.forWorld(claim.world());
        this.backlog = new Backlog(settings.world(), settings.timeout(), commons.writer);
        Formats formats = commons.formats;
        AtomicReference<StoredWorld> opened = new AtomicReference<>();
        Runnable afterReading = onStopped == null
                ? () -> {}
                : () -> commons.database.namedWorlds().requireHeld(claim);
        StoredContents contents = new StoredContents(claim, formats.types, afterReading);
        this.journal = Journal.open(
                controller,
                new StoreKeeper(formats, backlog, settings.durability(), () -> closeIfOpened(opened)),
                contents);
        this.feed =
                new Feed(claim, backlog, journal, formats::requireReadable, contents.callsRead(), onStopped == null);
        this.sweeper = new Sweeper(journal, backlog, settings.sweepInterval(), commons.crew, commons.sweeps);
        commons.join();
        commons.worlds.add(this);
        backlog.onStop(this::stopped);
        claim.onLoss(backlog::lose);
        backlog.writeThrough(feed);
        sweeper.start();
        opened.set(this);
        String stored = "The world {} is stored in {}, with {} components so far";
        if (onStopped == null) {
            log.info(stored, Texts.quoted(settings.world()), location(), contents.rowsRead());
        } else {
            log.debug(stored, Texts.quoted(settings.world()), location(), contents.rowsRead());
        }
    }

    private static void closeIfOpened(AtomicReference<StoredWorld> opened) {
        StoredWorld world = opened.get();
        if (world != null) {
            world.close();
        }
    }

    /** The caller is a user of the commons. The claim is released if this throws. */
    static StoredWorld open(Commons commons, Claim claim, Controller controller, @Nullable Consumer<String> onStopped) {
        StoredWorld world;
        try {
            world = new StoredWorld(commons, claim, controller, onStopped);
        } catch (Throwable failure) {
            claim.release();
            throw failure;
        }
        try {
            world.journal.resumeCalls();
        } catch (RuntimeException failure) {
            // The world is whole and open. What a listener set off is that listener's failure, not the store's.
            log.error("The pending listener calls ended with a failure", failure);
        } catch (Error failure) {
            world.abandon();
            throw failure;
        }
        return world;
    }

    public static StoredWorld of(StoreOwner store) {
        return store.world;
    }

    /** Has no password. */
    public String location() {
        return commons.database.location();
    }

    public boolean isClosed() {
        return closed;
    }

    /** May run under the world's locks, on the writer or on the heartbeat. */
    private void stopped(String reason) {
        journal.abandon();
        Consumer<String> listener = onStopped;
        if (listener != null && !backlog.isClosing()) {
            var unused = commons.crew.after(0, () -> tell(listener, reason));
        }
    }

    private void tell(Consumer<String> listener, String reason) {
        try {
            listener.accept(reason);
        } catch (RuntimeException e) {
            log.error("Cannot report that the world {} has stopped", Texts.quoted(settings.world()), e);
        }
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
        // After a stop, a sweep could only show that assignments are lost. Whoever was told of the stop knows that.
        boolean told = onStopped != null && backlog.isStopped();
        backlog.refuseNewcomers();
        sweeper.stop();
        try {
            try {
                if (!told) {
                    // It takes the world, and so comes after every commit that was let in.
                    sweeper.sweepAll();
                }
            } finally {
                backlog.awaitSafe(backlog.last());
            }
        } finally {
            abandon();
        }
    }

    /** Takes no lock that the world, or a close that waits for it, could hold. */
    void abandon() {
        backlog.close();
        sweeper.stop();
        claim.release();
        if (released.compareAndSet(false, true)) {
            commons.worlds.remove(this);
            commons.leave();
        }
        closed = true;
    }
}
