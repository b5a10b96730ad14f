package dev.eces.store.internal.database;

import dev.eces.store.StoreException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A connection that one thread uses at a time. After any failure it is dropped, which also ends its transaction, and
 * the next use makes another.
 */
final class Link {
    private final Source source;
    private final Dialect dialect;
    private final Duration silence;
    // Fair, so that a busy writer cannot keep out the heartbeat.
    private final ReentrantLock lock = new ReentrantLock(true);
    private volatile @Nullable Session session;
    private boolean closed;
    private boolean usedLately;

    Link(Source source, Dialect dialect, Duration silence) {
        this.source = source;
        this.dialect = dialect;
        this.silence = silence;
    }

    /** @param action completes "Cannot", before the place */
    <T> T use(String action, Work<T> work) {
        lock.lock();
        boolean sound = false;
        try {
            T result = work.run(connected());
            sound = true;
            return result;
        } catch (SQLException e) {
            SQLException cause = source.passwords().hide(e);
            throw new OutageException(
                    "Cannot " + action + " " + dialect.location() + ": "
                            + source.passwords().hide(String.valueOf(e.getMessage())) + dialect.advice(e),
                    cause);
        } finally {
            usedLately = true;
            if (!sound) {
                drop();
            }
            lock.unlock();
        }
    }

    /** Uses it for statements that write. See {@link Dialect#changing}. */
    <T> T change(String action, Work<T> work) {
        return use(action, current -> dialect.changing(current, work));
    }

    void run(String action, Task task) {
        use(action, current -> {
            task.run(current);
            return true;
        });
    }

    private Session connected() throws SQLException {
        if (closed) {
            throw new StoreException("The store on " + dialect.location() + " is closed.");
        }
        Session current = session;
        if (current == null) {
            current = new Session(source.connect());
            session = current;
            dialect.configure(current, silence);
        }
        return current;
    }

    /** Gives the connection up, if it has not been used since the last such call. */
    void dropIfIdle() {
        if (lock.tryLock()) {
            try {
                if (!usedLately) {
                    drop();
                }
                usedLately = false;
            } finally {
                lock.unlock();
            }
        }
    }

    /** Makes a use on another thread fail, where the driver can. */
    void abort() {
        Session current = session;
        if (current != null) {
            current.abort();
        }
    }

    void close() {
        if (!lock.tryLock()) {
            abort();
            lock.lock();
        }
        try {
            closed = true;
            drop();
        } finally {
            lock.unlock();
        }
    }

    private void drop() {
        Session current = session;
        session = null;
        if (current != null) {
            current.close();
        }
    }

    interface Work<T> {
        T run(Session session) throws SQLException;
    }

    interface Task {
        void run(Session session) throws SQLException;
    }
}
