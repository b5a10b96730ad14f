package dev.eces.core.internal.locking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the locks ask of the model when a thread has to wait. */
public interface LockPolicy {

    long timeoutNanos();

    /**
     * Returns the exception for a wait that ran out.
     *
     * @param target the lock that was waited for, or null for the world
     * @param holders the threads that were in the way, as far as they are known
     */
    RuntimeException timedOut(@Nullable Lockable target, List<Thread> holders);

    /** Throws if the calling writer's wait has become pointless. */
    void checkWritable();

    void waited(boolean write, long nanos);
}
