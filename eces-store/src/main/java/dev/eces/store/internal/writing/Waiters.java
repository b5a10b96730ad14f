package dev.eces.store.internal.writing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The threads that wait for the writer. Each is woken by name, so a crowd of them does not queue for one lock again. */
final class Waiters {
    private record Waiter(Thread thread, BooleanSupplier done) {}

    /** Guarded by this. */
    private final List<Waiter> waiting = new ArrayList<>();

    /** Returns whether the condition came to hold in time. An interrupt does not end the wait; the flag is kept. */
    boolean await(BooleanSupplier done, long nanos) {
        Waiter waiter = new Waiter(Thread.currentThread(), done);
        synchronized (this) {
            waiting.add(waiter);
        }
        long start = System.nanoTime();
        boolean interrupted = false;
        for (long left = nanos; left > 0 && !done.getAsBoolean(); left = nanos - (System.nanoTime() - start)) {
            LockSupport.parkNanos(this, left);
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (done.getAsBoolean()) {
            return true;
        }
        synchronized (this) {
            waiting.remove(waiter);
        }
        return false;
    }

    /** Called after each change of what the conditions read. A condition that has held must go on holding. */
    void wake() {
        List<Thread> due = new ArrayList<>();
        synchronized (this) {
            waiting.removeIf(waiter -> waiter.done.getAsBoolean() && due.add(waiter.thread));
        }
        due.forEach(LockSupport::unpark);
    }
}
