package dev.eces.core.internal.locking;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * What the threads at a {@link Turnstile} wait for. Waking a thread costs as much as dozens of transactions, so the end
 * of a turn wakes nobody. Instead the first in line looks between naps, and the others sleep until they are first.
 * In a kept world a thread mostly sleeps after its turn anyway, until its commit is safe, so there the end does wake.
 */
final class Turn {
    private static final int SPINS = 64;
    private static final long NAP = TimeUnit.MICROSECONDS.toNanos(20);
    private static final long LONGEST_WAIT = TimeUnit.MILLISECONDS.toNanos(20);

    private final AtomicBoolean taken = new AtomicBoolean();
    private final ReentrantLock first = new ReentrantLock();
    private volatile @Nullable Thread napper;

    /** Returns false if the turn has not come within a moment, or the thread is interrupted. */
    boolean take() {
        return tryTake() || await();
    }

    /** A wake-up may be lost, which costs one nap. */
    void end(boolean wake) {
        taken.setRelease(false);
        Thread next = wake ? napper : null;
        if (next != null) {
            napper = null;
            LockSupport.unpark(next);
        }
    }

    private boolean tryTake() {
        return !taken.get() && taken.compareAndSet(false, true);
    }

    private boolean await() {
        long start = System.nanoTime();
        try {
            if (!first.tryLock(LONGEST_WAIT, TimeUnit.NANOSECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        try {
            return lookBetweenNaps(start);
        } finally {
            napper = null;
            first.unlock();
        }
    }

    private boolean lookBetweenNaps(long start) {
        // Without looking meanwhile, which would take the holder's cache line.
        Wait.spin(SPINS);
        while (!tryTake()) {
            long waited = System.nanoTime() - start;
            if (waited > LONGEST_WAIT || Thread.currentThread().isInterrupted()) {
                return false;
            }
            napper = Thread.currentThread();
            LockSupport.parkNanos(this, Math.max(NAP, waited / 8));
        }
        return true;
    }
}
