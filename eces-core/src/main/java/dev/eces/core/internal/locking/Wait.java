package dev.eces.core.internal.locking;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * One thread's bounded wait. An interrupt does not end it, since that would lose a commit or an event; the flag is set
 * again by {@link #finish}.
 */
public final class Wait {
    private static final long SHORTEST_SLICE = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long LONGEST_SLICE = TimeUnit.SECONDS.toNanos(1);
    private static final long FIRST_PHASE = TimeUnit.MILLISECONDS.toNanos(16);

    private final long start = System.nanoTime();
    private final long timeout;
    private boolean interrupted;

    public Wait(long timeoutNanos) {
        this.timeout = timeoutNanos;
    }

    /** A timed attempt that an interrupt cuts short. */
    @FunctionalInterface
    public interface Attempt {
        boolean within(long time, TimeUnit unit) throws InterruptedException;
    }

    /** Keeps the core for a moment without touching memory. A hundred pauses are one to five microseconds. */
    static void spin(int pauses) {
        for (int i = 0; i < pauses; i++) {
            Thread.onSpinWait();
        }
    }

    /** Makes the attempt with all the time that is left. */
    public boolean attempt(Attempt attempt) {
        while (true) {
            try {
                return attempt.within(remaining(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
    }

    /** Waits for one slice at most. */
    void pause(Attempt attempt) {
        try {
            attempt.within(slice(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
    }

    void park() {
        LockSupport.parkNanos(this, slice());
        interrupted |= Thread.interrupted();
    }

    /** Slices grow with the wait, so that a short wait reacts quickly and a long one costs little. */
    long slice() {
        long elapsed = elapsed();
        return Math.min(timeout - elapsed, Math.max(SHORTEST_SLICE, Math.min(elapsed, LONGEST_SLICE)));
    }

    long elapsed() {
        return System.nanoTime() - start;
    }

    public boolean isOver() {
        return remaining() <= 0;
    }

    boolean hasLastedASlice() {
        return elapsed() >= SHORTEST_SLICE;
    }

    /** Returns whether a stall that began at the given time has entered a new doubling since this wait began. */
    boolean hasOutlasted(long stalledSince) {
        return phase(System.nanoTime() - stalledSince) > phase(start - stalledSince);
    }

    public void finish() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    void finish(LockPolicy policy, boolean write) {
        policy.waited(write, elapsed());
        finish();
    }

    private long remaining() {
        return timeout - elapsed();
    }

    private static int phase(long age) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, age) / FIRST_PHASE);
    }
}
