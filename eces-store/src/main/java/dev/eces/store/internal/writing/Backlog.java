package dev.eces.store.internal.writing;

import dev.eces.core.spi.JournalEntry;
import dev.eces.store.NotYetStoredException;
import dev.eces.store.StoreException;
import dev.eces.store.internal.database.RefusedRowsException;
import dev.eces.store.internal.text.Texts;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one world has committed and the database does not have yet, and what that means for callers. Thread-safe. */
public final class Backlog {
    private static final Logger log = LoggerFactory.getLogger(Backlog.class);

    /** Roughly bytes of heap. Past this, whoever adds to the backlog waits for it. */
    private static final long MOST_WEIGHT = 32L << 20;

    /** Why no entry above a number will ever be written. */
    private record Stop(
            long ceiling, String reason, @Nullable Throwable cause) {}

    public final Tally waits;

    final Entries entries = new Entries();
    final Writer writer;

    private final String subject;
    private final long timeoutNanos;
    private final Waiters waiters = new Waiters();

    private volatile long safe;
    private volatile boolean closing;
    private volatile @Nullable Stop stop;
    private volatile @Nullable Throwable outage;
    private volatile @Nullable Feed feed;

    // Guarded by this.
    private Consumer<String> onStop = reason -> {};
    private boolean closed;

    public Backlog(String world, Duration timeout, Writer writer) {
        this.subject = "The store of the world " + Texts.quoted(world);
        this.timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
        this.writer = writer;
        this.waits = new Tally(writer.waits);
    }

    /** Has the reason of the first stop passed on, a close included. */
    public void onStop(Consumer<String> action) {
        Stop earlier;
        synchronized (this) {
            onStop = action;
            earlier = stop;
        }
        if (earlier != null) {
            action.accept(earlier.reason);
        }
    }

    /** Entries that came before this have waited for it. */
    public void writeThrough(Feed newFeed) {
        feed = newFeed;
        if (!entries.isEmpty()) {
            writer.notice(newFeed);
        }
    }

    public void append(JournalEntry entry) {
        entries.add(entry);
        Feed current = feed;
        if (current != null) {
            writer.notice(current);
        }
    }

    /** Returns the number of the last entry, be it ever written or not. */
    public long last() {
        return entries.last();
    }

    /** Returns the number of commits that are not in the database. */
    public long size() {
        long written = safe;
        return last() - written;
    }

    /** Returns for how long the oldest of them has waited. */
    public long ageNanos() {
        return entries.ageNanos();
    }

    public boolean isAccepting() {
        return stop == null && !closing && !isOverdue();
    }

    private boolean isOverdue() {
        return ageNanos() >= timeoutNanos;
    }

    /** Returns whether changes are refused for a reason that lies with the database, and not with this world. */
    public boolean isOverdueForTheDatabase() {
        return stop == null && isOverdue() && (outage != null || !entries.isHeldUp());
    }

    public boolean isStopped() {
        return stop != null;
    }

    /** Returns what stands in the way of changes, with the way out, or null. */
    public @Nullable String problem() {
        return isAccepting() ? null : explain();
    }

    /** Returns the failure of the last write, if that is being tried again. */
    public @Nullable Throwable outage() {
        return outage;
    }

    public @Nullable StoreException refusal() {
        return isAccepting() ? null : new StoreException("The change is refused. " + explain(), cause());
    }

    private String explain() {
        Stop stopped = stop;
        Throwable failure = outage;
        if (stopped != null) {
            return stopped.reason;
        }
        if (closing && failure == null && !isOverdue()) {
            return subject + " is closing.";
        }
        String why = failure != null
                ? failure.getMessage()
                : entries.isHeldUp()
                        ? "A listener has made a direct change and not returned, and the two must be stored together."
                        : "The database does not answer.";
        return subject + " has been unable to write for " + TimeUnit.NANOSECONDS.toMillis(ageNanos())
                + " ms. It keeps trying, and takes changes again once it has caught up. " + why;
    }

    private @Nullable Throwable cause() {
        Stop stopped = stop;
        return stopped != null ? stopped.cause : outage;
    }

    /** Returns once the entries up to a number are in the database. After a stop, it waits for those that still can be. */
    public void awaitSafe(long number) {
        if (safe < number) {
            await(() -> safe >= Math.min(number, ceiling()));
            if (safe < number) {
                throw notYetStored();
            }
        }
    }

    /** Returns at once, unless the backlog is full. */
    public void awaitRoomFor(long number) {
        if (safe < number && (!awaitRoom() || number > ceiling())) {
            throw notYetStored();
        }
    }

    /** Slows the caller while the backlog is full. One that is overdue grows no more, since ticks are refused. */
    public void keepPace() {
        if (entries.weight() > MOST_WEIGHT && !isOverdue()) {
            awaitRoom();
        }
    }

    private boolean awaitRoom() {
        if (entries.weight() <= MOST_WEIGHT) {
            return true;
        }
        long seen = safe;
        long last = last();
        return seen >= last || await(() -> safe > seen || stop != null);
    }

    private boolean await(BooleanSupplier done) {
        long start = System.nanoTime();
        writer.hurry();
        boolean inTime = waiters.await(done, timeoutNanos);
        waits.add(System.nanoTime() - start);
        return inTime;
    }

    private long ceiling() {
        Stop stopped = stop;
        return stopped == null ? Long.MAX_VALUE : stopped.ceiling;
    }

    private NotYetStoredException notYetStored() {
        return new NotYetStoredException(
                "What this call changed or read stands in memory, but may not be in the database. " + explain(),
                cause());
    }

    void noteOutage(Throwable failure) {
        outage = failure;
    }

    /** Returns false if it is closed, and so acknowledges nothing more. */
    boolean markSafe(List<JournalEntry> written) {
        outage = null;
        entries.markWritten();
        synchronized (this) {
            if (closed) {
                return false;
            }
            safe = written.get(written.size() - 1).number();
        }
        waiters.wake();
        return true;
    }

    /** An entry could not be made. Those before it are still written. */
    public void broke(long number, Throwable cause) {
        unstorable(entries.seal(number), cause);
    }

    void unstorable(long lastGood, Throwable cause) {
        stop(
                lastGood,
                subject + " has stopped for good, and the database keeps the state before this: " + cause.getMessage()
                        + (cause instanceof StoreException ? "\nMend the code that made that value, and restart." : ""),
                cause);
    }

    /** The world is no longer this store's. */
    public void lose(String reason) {
        fail(reason, null);
    }

    /** A write has failed in a way that trying again would not mend. */
    void failWrite(Throwable cause) {
        fail(
                cause instanceof RefusedRowsException
                        ? subject + " has stopped for good, because the database refuses its rows. "
                                + cause.getMessage() + "\nRemove that cause, and open the world again."
                        : subject + " has stopped for good, after " + cause + ". Restart it.",
                cause);
    }

    private void fail(String reason, @Nullable Throwable cause) {
        entries.dropQueued();
        stop(safe, reason, cause);
    }

    private void stop(long ceiling, String reason, @Nullable Throwable cause) {
        if (lowerCeiling(new Stop(ceiling, reason, cause))) {
            log.error("{}", reason, cause);
        }
    }

    /** Returns whether it is the first stop, whose reason stays. */
    private boolean lowerCeiling(Stop next) {
        Stop earlier;
        Consumer<String> action;
        synchronized (this) {
            action = onStop;
            earlier = stop;
            stop = earlier == null
                    ? next
                    : new Stop(Math.min(earlier.ceiling, next.ceiling), earlier.reason, earlier.cause);
        }
        if (earlier == null) {
            action.accept(next.reason);
        }
        waiters.wake();
        return earlier == null;
    }

    public void refuseNewcomers() {
        closing = true;
    }

    public boolean isClosing() {
        return closing;
    }

    public void close() {
        closing = true;
        synchronized (this) {
            closed = true;
        }
        entries.dropQueued();
        lowerCeiling(new Stop(safe, subject + " is closed. Open a new one, on a new controller.", null));
    }
}
