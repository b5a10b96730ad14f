package dev.eces.core.internal.locking;

import dev.eces.core.internal.locking.LockQueue.Waiter;
import dev.eces.core.internal.storage.IdentityList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Where threads wait for contended locks. A lock has a queue here exactly while its word says it is wanted. */
final class WaitRoom {
    /** Puts writers that ignore readers ahead of all others, since those others may be waiting for a reader. */
    private static final long HEAD_START = Long.MIN_VALUE / 2;

    private final LockPolicy policy;
    private final Seats seats;
    private final ReentrantLock mutex = new ReentrantLock();

    // Guarded by the mutex.
    private final IdentityHashMap<Lockable, LockQueue> queues = new IdentityHashMap<>();
    private long arrivals;

    WaitRoom(LockPolicy policy, Seats seats) {
        this.policy = policy;
        this.seats = seats;
    }

    /** Waits for a read lock and takes it. */
    void lockRead(Lockable target, IdentityList<Lockable> held) {
        Wait wait = new Wait(policy.timeoutNanos());
        mutex.lock();
        LockQueue queue = queueOf(target);
        Waiter reader = new Waiter(Thread.currentThread(), ticketFor(held, queue.oldestWriter()), arrivals++);
        queue.addReader(reader);
        try {
            while (!(queue.admitsReader(reader, wait) && LockWord.tryAdd(target, 1, LockWord.WRITER))) {
                park(wait, target);
            }
        } finally {
            queue.removeReader(reader);
            dropIfEmpty(target, queue);
            mutex.unlock();
            wait.finish(policy, false);
        }
    }

    /** Looks no further than to a ticket that is old enough, or a large reader would take quadratic time. */
    private long ticketFor(IdentityList<Lockable> held, long oldEnough) {
        long oldest = arrivals;
        for (int i = held.size() - 1; i >= 0 && oldest > oldEnough; i--) {
            LockQueue queue = (held.get(i).word & LockWord.WANTED) == 0 ? null : queues.get(held.get(i));
            if (queue != null) {
                oldest = Math.min(oldest, queue.oldestWriter());
            }
        }
        return oldest;
    }

    /** Lines a writer up for all its locks under one ticket. */
    Place join(List<Lockable> targets, boolean pastReaders) {
        mutex.lock();
        try {
            Waiter writer = new Waiter(Thread.currentThread(), arrivals + (pastReaders ? HEAD_START : 0), arrivals++);
            List<LockQueue> joined = targets.stream().map(this::queueOf).toList();
            joined.forEach(queue -> queue.addWriter(writer));
            return new Place(writer, targets, joined, LockWord.WRITER | (pastReaders ? 0 : LockWord.READERS));
        } finally {
            mutex.unlock();
        }
    }

    void wake(Lockable target) {
        mutex.lock();
        try {
            LockQueue queue = queues.get(target);
            if (queue != null) {
                queue.wakeNext();
            }
        } finally {
            mutex.unlock();
        }
    }

    void wakeAllWriters() {
        mutex.lock();
        try {
            queues.values().forEach(LockQueue::wakeAllWriters);
        } finally {
            mutex.unlock();
        }
    }

    boolean isEmpty() {
        mutex.lock();
        try {
            return queues.isEmpty();
        } finally {
            mutex.unlock();
        }
    }

    /** Gives the mutex up for one slice of the wait. */
    private void park(Wait wait, Lockable target) {
        if (wait.isOver()) {
            throw policy.timedOut(target, seats.readersOf(target));
        }
        mutex.unlock();
        try {
            wait.park();
            seats.sweepDeadThreads();
        } finally {
            mutex.lock();
        }
    }

    private LockQueue queueOf(Lockable target) {
        LockWord.setWanted(target, true);
        return queues.computeIfAbsent(target, unused -> new LockQueue());
    }

    private void dropIfEmpty(Lockable target, LockQueue queue) {
        if (queue.isEmpty()) {
            queues.remove(target);
            LockWord.setWanted(target, false);
        }
    }

    /** A writer's place in the queues of all the locks it needs. It holds none of them while it waits. */
    final class Place {
        private final Waiter writer;
        private final List<Lockable> targets;
        private final List<LockQueue> joined;
        private final long obstacles;
        /** Where the last look stopped. Starting there keeps the many looks at a large commit linear. */
        private int cursor;

        private Place(Waiter writer, List<Lockable> targets, List<LockQueue> joined, long obstacles) {
            this.writer = writer;
            this.targets = targets;
            this.joined = joined;
            this.obstacles = obstacles;
        }

        boolean isFor(IdentityList<Lockable> wanted) {
            return wanted.size() == targets.size() && targets.stream().allMatch(wanted::contains);
        }

        /** Waits until it is this writer's turn at every lock and all of them look free. */
        void awaitTurn(Wait wait) {
            mutex.lock();
            try {
                for (Lockable blocker = blocker(wait); blocker != null; blocker = blocker(wait)) {
                    policy.checkWritable();
                    park(wait, blocker);
                }
            } finally {
                mutex.unlock();
            }
        }

        private @Nullable Lockable blocker(Wait wait) {
            for (int i = 0; i < targets.size(); i++) {
                Lockable target = targets.get(cursor);
                if ((target.word & obstacles) != 0 || !joined.get(cursor).admitsWriter(writer, wait)) {
                    return target;
                }
                cursor = (cursor + 1) % targets.size();
            }
            return null;
        }

        void leave() {
            mutex.lock();
            try {
                for (int i = 0; i < targets.size(); i++) {
                    LockQueue queue = joined.get(i);
                    queue.removeWriter(writer);
                    if (!LockWord.isWriteLocked(targets.get(i))) {
                        queue.wakeNext();
                    }
                    dropIfEmpty(targets.get(i), queue);
                }
            } finally {
                mutex.unlock();
            }
        }
    }
}
