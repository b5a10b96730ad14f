package dev.eces.core.internal.apply;

import dev.eces.core.exceptions.MapperException;
import org.jspecify.annotations.Nullable;

/** Runs one thread's update jobs, and knows whether the thread is inside one. */
public final class Jobs {
    private boolean running;

    public boolean isRunning() {
        return running;
    }

    public void refuseInside(String action) {
        if (running) {
            throw new MapperException("Cannot " + action + " in an update job, which only assigns fields. Do that "
                    + "before updateComponent, in the same mapper space, or read with getOptimistic.");
        }
    }

    /** Returns what the job threw, if anything. */
    @Nullable
    Throwable run(Runnable job) {
        running = true;
        try {
            job.run();
            return null;
        } catch (Throwable failure) {
            return failure;
        } finally {
            running = false;
        }
    }
}
