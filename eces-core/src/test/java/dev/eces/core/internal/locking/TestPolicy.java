package dev.eces.core.internal.locking;

import java.time.Duration;
import java.util.List;

/** Stands in for the model: a timeout carries what the locks said about it. */
final class TestPolicy implements LockPolicy {
    static final class TimedOut extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final transient Lockable target;
        final transient List<Thread> holders;

        TimedOut(Lockable target, List<Thread> holders) {
            this.target = target;
            this.holders = holders;
        }
    }

    private final long timeoutNanos;

    volatile boolean closed;

    TestPolicy(Duration timeout) {
        this.timeoutNanos = timeout.toNanos();
    }

    @Override
    public long timeoutNanos() {
        return timeoutNanos;
    }

    @Override
    public RuntimeException timedOut(Lockable target, List<Thread> holders) {
        return new TimedOut(target, holders);
    }

    @Override
    public void checkWritable() {
        if (closed) {
            throw new IllegalStateException("closed");
        }
    }

    @Override
    public void waited(boolean write, long nanos) {}
}
