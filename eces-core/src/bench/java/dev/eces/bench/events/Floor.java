package dev.eces.bench.events;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Workload;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** For each entity, takes and frees a write lock, then a read lock, and does nothing else. */
final class Floor implements Workload {
    private final ReentrantReadWriteLock[] locks = new ReentrantReadWriteLock[EventWorld.ENTITIES];

    Floor() {
        Arrays.setAll(locks, i -> new ReentrantReadWriteLock());
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // Nothing happens under the locks.
    public void run() {
        for (ReentrantReadWriteLock lock : locks) {
            lock.writeLock().lock();
            lock.writeLock().unlock();
            lock.readLock().lock();
            lock.readLock().unlock();
        }
    }

    /** The floor leaves no trace by definition. The compiler cannot drop atomic writes to locks on the heap. */
    @Override
    public void verify(long runs) {
        for (ReentrantReadWriteLock lock : locks) {
            expect("Holds left on a lock", 0, lock.getWriteHoldCount() + lock.getReadLockCount());
        }
    }
}
