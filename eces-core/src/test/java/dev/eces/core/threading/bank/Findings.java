package dev.eces.core.threading.bank;

import java.util.concurrent.atomic.AtomicReference;

/** Collects broken promises from every thread, since an exception in a listener or a system would reach no test. */
final class Findings {
    private final AtomicReference<Throwable> first = new AtomicReference<>();

    void require(boolean kept, String promise) {
        if (!kept) {
            add(new AssertionError("Broken: " + promise));
        }
    }

    void add(Throwable failure) {
        first.compareAndSet(null, failure);
    }

    boolean isEmpty() {
        return first.get() == null;
    }

    void assertNone() {
        Throwable failure = first.get();
        if (failure != null) {
            throw new AssertionError(failure.getMessage(), failure);
        }
    }
}
