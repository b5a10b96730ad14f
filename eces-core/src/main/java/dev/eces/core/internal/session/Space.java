package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.MapperSpace;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.observe.SpaceTimer;
import dev.eces.core.internal.storage.IdentityList;
import dev.eces.core.spi.WorldObserver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thread's mapper space: opens it, queues in it, and ends it by a commit or without one. */
public final class Space {

    private static final MapperSpace JOINED = () -> {};

    private final Session session;
    private final Changes changes = new Changes(Changes.Origin.SPACE);
    private final IdentityList<Entity> created = new IdentityList<>();
    private final SpaceTimer timer;

    private boolean open;
    /** The number of the open {@link Handle}; zero when the library itself opened the space, or none is open. */
    private long openHandle;

    private long handles;
    private long emptyings;

    Space(Session session) {
        this.session = session;
        this.timer = new SpaceTimer(session.world.observation);
    }

    public boolean isOpen() {
        return open;
    }

    SpaceTimer timer() {
        return timer;
    }

    /** Opens a space for a user, who closes it. */
    public MapperSpace start() {
        if (open || session.isInsideCommit()) {
            return JOINED;
        }
        open = true;
        openHandle = ++handles;
        session.setPinned(true);
        timer.start();
        return new Handle(openHandle);
    }

    /** Opens a space for the library, which ends it with {@link #commit} or {@link #discard}. */
    void open() {
        open = true;
    }

    /** Queues a change or, outside a space, commits it. */
    public void submit(Change change) {
        requireMayQueue();
        timer.start();
        changes.add(change);
        if (!open) {
            close();
        }
    }

    private void requireMayQueue() {
        try {
            session.requireMayQueue();
        } catch (ControllerException closed) {
            if (session.isIdle()) {
                // A shortcut that backed out may have reported the space as opened.
                timer.stop(WorldObserver.Outcome.FAILED);
            }
            throw closed;
        }
    }

    void noteCreated(Entity entity) {
        if (open) {
            timer.start();
            created.add(entity);
            session.reads.noteCreated(1);
        }
    }

    private void close() {
        session.announcer.announce(endAfter(null));
    }

    /**
     * Ends a plain space: by a commit, unless its code threw. Returns that failure or the commit's, if there is one.
     */
    @Nullable
    Throwable endAfter(@Nullable Throwable thrown) {
        try {
            if (thrown == null) {
                commit();
            } else {
                discard();
            }
            return thrown;
        } catch (Throwable failure) {
            return failure;
        }
    }

    /**
     * Ends the space with a commit, and leaves the announcing to the caller. Returns false, with nothing committed, if
     * the space is atomic and what it read no longer holds.
     */
    boolean commit() {
        boolean committed;
        try {
            committed = session.commit.run(changes);
        } catch (Throwable failure) {
            end(changes.wereApplied());
            timer.stop(WorldObserver.Outcome.FAILED);
            throw failure;
        }
        boolean wrote = !changes.isEmpty() || created.size() > 0;
        end(committed);
        if (committed) {
            timer.stop(wrote ? WorldObserver.Outcome.COMMITTED : WorldObserver.Outcome.READ_ONLY);
        }
        return committed;
    }

    /** Ends the space without a commit. */
    void discard() {
        end(false);
        timer.stop(WorldObserver.Outcome.DISCARDED);
    }

    /** Ends one run of an atomic space, and keeps timing it for the next. */
    void discardRun() {
        end(false);
    }

    public void reset() {
        session.jobs.refuseInside("reset the thread");
        if (openHandle != 0) {
            discard();
            session.announcer.announce(null);
        } else if (open) {
            empty(false);
            session.announcer.announce(null);
        }
    }

    /** Discards a space that a user's callback left open. Returns the callback's failure, or else an error for that. */
    @Nullable
    Throwable discardLeftOpen(@Nullable Throwable failure) {
        if (openHandle == 0) {
            return failure;
        }
        discard();
        return failure != null
                ? failure
                : new IllegalStateException("A mapper space was left open, so its changes were dropped. "
                        + "Open it in a try-with-resources statement.");
    }

    /** Called by another thread, which has freed the locks, after this one died with the space open. */
    void abandon() {
        Logs.CORE.warn(
                "Thread '{}' ended with a mapper space open. Its changes were dropped.", session.thread.getName());
        changes.clear();
        timer.stop(WorldObserver.Outcome.DISCARDED);
    }

    /**
     * Returns an action that takes back what is queued and created from now on, unless this space has ended by then.
     */
    public Runnable savepoint() {
        Runnable dropChanges = changes.savepoint();
        int kept = created.size();
        long space = emptyings;
        boolean wasOpen = open;
        return () -> {
            if (wasOpen
                    && space == emptyings
                    && Thread.currentThread() == session.thread
                    && !session.jobs.isRunning()) {
                dropChanges.run();
                removeCreated(kept);
                session.announcer.announce(null);
            }
        };
    }

    private void end(boolean keepCreated) {
        open = false;
        if (openHandle != 0) {
            openHandle = 0;
            session.setPinned(false);
        }
        empty(keepCreated);
    }

    private void empty(boolean keepCreated) {
        emptyings++;
        session.reads.release();

        changes.clear();
        if (created.size() > 0) {
            if (!keepCreated) {
                removeCreated(0);
            }
            created.clear();
        }
    }

    private void removeCreated(int kept) {
        List<Entity> entities = new ArrayList<>();
        while (created.size() > kept) {
            entities.add(created.removeLast());
        }
        if (!entities.isEmpty()) {
            session.reads.noteCreated(-entities.size());
            Collections.reverse(entities);
            session.direct.takeBack(entities);
        }
    }

    private final class Handle implements MapperSpace {
        private final long number;

        Handle(long number) {
            this.number = number;
        }

        @Override
        public void close() {
            if (Thread.currentThread() != session.thread) {
                requireClosed();
            } else if (number == openHandle && !session.jobs.isRunning()) {
                Space.this.close();
            }
        }

        private void requireClosed() {
            if (number == openHandle) {
                throw new MapperException("Cannot close a mapper space on thread '"
                        + Thread.currentThread().getName() + "': it belongs to thread '" + session.thread.getName()
                        + "', and stays open. Close it there.");
            }
        }
    }
}
