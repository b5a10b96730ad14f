package dev.eces.core.threading.bank;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;

/** A thread that repeats a step, and counts how often. */
final class Worker {
    final AtomicLong steps = new AtomicLong();
    final Thread thread;

    private volatile boolean stopped;

    /** It ends after the last step, when it is stopped, or as soon as anything is found broken. */
    Worker(ThreadFactory threads, String name, long mostSteps, Findings findings, Runnable step) {
        thread = threads.newThread(() -> {
            try {
                while (!stopped && findings.isEmpty() && steps.get() < mostSteps) {
                    step.run();
                    steps.incrementAndGet();
                }
            } catch (Throwable failure) {
                findings.add(failure);
            }
        });
        thread.setName(name);
        thread.setDaemon(true);
    }

    void stop() {
        stopped = true;
    }
}
