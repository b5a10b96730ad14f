package dev.eces.core.internal.dispatch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the calls of each key one at a time, in order, and different keys side by side.
 *
 * <p>A call takes its place in line with {@link #reserve}, which is cheap enough to be done under the locks that decide
 * the order. It may run only after {@link Call#release}, which is done without them, or once
 * the thread that reserved it has ended.
 */
public final class Lanes {
    /** A busy lane gives its thread back after this many calls, so that it cannot starve the others. */
    private static final int CALLS_IN_A_ROW = 64;

    /** Nobody reports the end of a thread, so whoever waits looks for its calls this often. */
    private static final long SLICE = TimeUnit.MILLISECONDS.toNanos(200);

    private final int capacity;
    private final Consumer<Runnable> starter;
    private final ReentrantLock mutex = new ReentrantLock();
    private final Condition roomMade = mutex.newCondition();
    private final Condition idle = mutex.newCondition();

    // Guarded by the mutex. A lane is here while it has a call that waits or runs.
    private final Map<Object, Lane> lanes = new HashMap<>();
    private boolean unlimited;
    private final Progress progress;

    /** The lanes whose running call is waiting for the other lanes. */
    private int waitingLanes;
    /** Written under the mutex. */
    private final AtomicInteger waiting = new AtomicInteger();

    private final AtomicLong lastSweep = new AtomicLong(System.nanoTime());

    /**
     * @param patienceNanos how long to wait for room while calls are running but none ends
     * @param starter sees to it that each task it is given is run once
     */
    public Lanes(int capacity, long patienceNanos, Consumer<Runnable> starter) {
        this.progress = new Progress(patienceNanos);
        this.capacity = capacity;
        this.starter = starter;
    }

    /** Takes the last place in the lane of a key. The work must not throw. */
    public Call reserve(Object key, Runnable work) {
        return reserve(key, work, false);
    }

    /** A call that is barred also needs a {@link Call#lift} to run. */
    public Call reserve(Object key, Runnable work, boolean barred) {
        mutex.lock();
        try {
            Lane lane = lanes.computeIfAbsent(key, Lane::new);
            Call call = new Call(lane, work);
            call.barred = barred;
            lane.calls.add(call);
            waiting.incrementAndGet();
            return call;
        } finally {
            mutex.unlock();
        }
    }

    public int waiting() {
        return waiting.get();
    }

    public boolean isOverfull() {
        return waiting.get() > capacity;
    }

    /** Waits while the queue is overfull and moving. An interrupt ends the wait and keeps the flag. */
    public void awaitRoom() {
        try {
            await(roomMade, () -> !isOverfull() || unlimited || progress.hasStalled(waitingLanes), Long.MAX_VALUE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends all waiting for room, now and later. */
    public void liftCapacity() {
        mutex.lock();
        try {
            unlimited = true;
            roomMade.signalAll();
        } finally {
            mutex.unlock();
        }
    }

    /** Returns true once no call waits or runs. */
    public boolean awaitIdle(long time, TimeUnit unit) throws InterruptedException {
        return await(idle, lanes::isEmpty, unit.toNanos(time));
    }

    /** For a running call: returns true once no lane is left but its own, and those whose calls wait here too. */
    public boolean awaitOthers(long nanos) throws InterruptedException {
        countWaitingLane(1);
        try {
            boolean[] alone = {false};
            await(
                    idle,
                    () -> {
                        alone[0] = lanes.size() <= waitingLanes;
                        return alone[0] || progress.hasStalled(waitingLanes);
                    },
                    nanos);
            return alone[0];
        } finally {
            countWaitingLane(-1);
        }
    }

    private void countWaitingLane(int change) {
        mutex.lock();
        try {
            waitingLanes += change;
            idle.signalAll();
        } finally {
            mutex.unlock();
        }
    }

    private boolean await(Condition signal, BooleanSupplier done, long nanos) throws InterruptedException {
        for (long left = nanos; !awaitSlice(signal, done, Math.min(left, SLICE)); left -= SLICE) {
            sweepOnceASlice();
            if (left <= SLICE) {
                return false;
            }
        }
        return true;
    }

    /** A sweep holds up the workers, so many waiters must not make many sweeps. */
    private void sweepOnceASlice() {
        long now = System.nanoTime();
        long last = lastSweep.get();
        if (now - last >= SLICE && lastSweep.compareAndSet(last, now)) {
            startCallsOfEndedThreads();
        }
    }

    private boolean awaitSlice(Condition signal, BooleanSupplier done, long nanos) throws InterruptedException {
        mutex.lock();
        try {
            long left = nanos;
            while (!done.getAsBoolean() && left > 0) {
                left = signal.awaitNanos(left);
            }
            return done.getAsBoolean();
        } finally {
            mutex.unlock();
        }
    }

    /** Such calls are never released, and would block their lanes for ever. */
    public void startCallsOfEndedThreads() {
        List<Lane> due = new ArrayList<>();
        mutex.lock();
        try {
            for (Lane lane : lanes.values()) {
                if (lane.tryStart()) {
                    due.add(lane);
                }
            }
        } finally {
            mutex.unlock();
        }
        due.forEach(starter);
    }

    /** A place in a lane. */
    public final class Call {
        private final Lane lane;
        private final Runnable work;
        private final Thread reserver = Thread.currentThread();
        private boolean released;
        private boolean barred;

        private Call(Lane lane, Runnable work) {
            this.lane = lane;
            this.work = work;
        }

        private boolean mayRun() {
            return !barred && (released || !reserver.isAlive());
        }

        public void release() {
            advance(true);
        }

        public void lift() {
            advance(false);
        }

        private void advance(boolean release) {
            boolean start;
            mutex.lock();
            try {
                released |= release;
                barred &= release;
                start = lane.tryStart();
            } finally {
                mutex.unlock();
            }
            if (start) {
                starter.accept(lane);
            }
        }

        /** For a call that is running: makes it the next of its lane, barred. */
        public void putBack() {
            mutex.lock();
            try {
                barred = true;
                lane.calls.addFirst(this);
                waiting.incrementAndGet();
            } finally {
                mutex.unlock();
            }
        }

        /** Takes a barred call out of its lane. It runs nothing, so those behind it start once somebody waits. */
        public void cancel() {
            mutex.lock();
            try {
                if (barred && lane.calls.remove(this)) {
                    waiting.decrementAndGet();
                    roomMade.signalAll();
                    if (lane.calls.isEmpty() && !lane.started) {
                        lane.retire();
                    }
                }
            } finally {
                mutex.unlock();
            }
        }
    }

    private final class Lane implements Runnable {
        final Object key;
        final ArrayDeque<Call> calls = new ArrayDeque<>(2);
        boolean started;

        Lane(Object key) {
            this.key = key;
        }

        /** Returns whether the caller, who holds the mutex, is to hand the lane to the starter. */
        boolean tryStart() {
            Call first = calls.peek();
            if (started || first == null || !first.mayRun()) {
                return false;
            }
            started = true;
            return true;
        }

        @Override
        public void run() {
            for (int i = 0; i < CALLS_IN_A_ROW; i++) {
                Call call = next(i == 0);
                if (call == null) {
                    return;
                }
                call.work.run();
            }
            mutex.lock();
            try {
                progress.workerWent();
            } finally {
                mutex.unlock();
            }
            starter.accept(this);
        }

        private @Nullable Call next(boolean first) {
            mutex.lock();
            try {
                if (first) {
                    progress.workerCame();
                }
                progress.step();
                Call call = calls.peek();
                if (call == null || !call.mayRun()) {
                    started = false;
                    progress.workerWent();
                    if (call == null) {
                        retire();
                    }
                    return null;
                }
                if (waiting.decrementAndGet() == capacity) {
                    roomMade.signalAll();
                }
                return calls.poll();
            } finally {
                mutex.unlock();
            }
        }

        private void retire() {
            lanes.remove(key);
            if (lanes.size() <= waitingLanes) {
                idle.signalAll();
            }
        }
    }
}
