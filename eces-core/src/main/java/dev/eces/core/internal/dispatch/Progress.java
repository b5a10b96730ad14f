package dev.eces.core.internal.dispatch;

import java.util.concurrent.TimeUnit;

/** Tells a waiter when a queue has stopped moving. Guarded by that queue's mutex. */
final class Progress {
    /** With no worker at all on the queue, its executor is busy with something else: perhaps the waiter itself. */
    private static final long PATIENCE_WITHOUT_WORKERS = TimeUnit.SECONDS.toNanos(1);

    private final long patience;
    private int workers;
    private long steps;

    // The steps at the last look, and since when they have been that.
    private long stepsSeen = -1;
    private long seenSince;

    Progress(long patienceNanos) {
        this.patience = patienceNanos;
    }

    void workerCame() {
        workers++;
    }

    void workerWent() {
        workers--;
    }

    void step() {
        steps++;
    }

    /** Stays true until the next step. The idle workers are those that are themselves waiting for the queue. */
    boolean hasStalled(int idleWorkers) {
        long now = System.nanoTime();
        if (stepsSeen != steps) {
            stepsSeen = steps;
            seenSince = now;
        }
        return now - seenSince > Math.max(PATIENCE_WITHOUT_WORKERS, workers > idleWorkers ? patience : 0);
    }
}
