package dev.eces.core.internal.local;

import dev.eces.core.internal.locking.Wait;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One owner's data for one entity, and the agreement on who makes it.
 *
 * <p>The first thread to ask makes the data, and others wait for it. But the maker may itself be waiting for a lock, or
 * for data, that one of the others has. So a thread that has anything waits only while the maker is running, and
 * otherwise makes the data too. The first result is the one that all get.
 */
final class LocalCell {
    private static final long LOOK_AGAIN = TimeUnit.MILLISECONDS.toNanos(1);

    final LocalCells.Key key;
    volatile @Nullable Object data;

    /** Guarded by this. */
    private @Nullable Thread maker;

    LocalCell(LocalCells.Key key) {
        this.key = key;
    }

    /** Returns the data, or null if the calling thread is to make it and then call {@link #finish}. */
    synchronized @Nullable Object awaitDataOrTurn(BooleanSupplier holdsAnything) {
        if (maker != null) {
            awaitMaker(holdsAnything.getAsBoolean());
        }
        if (data == null && maker == null) {
            maker = Thread.currentThread();
        }
        return data;
    }

    private void awaitMaker(boolean mayBeInItsWay) {
        Wait wait = new Wait(Long.MAX_VALUE);
        while (data == null && maker != null && !(mayBeInItsWay && isWaiting(maker))) {
            wait.attempt((time, unit) -> {
                TimeUnit.NANOSECONDS.timedWait(this, mayBeInItsWay ? LOOK_AGAIN : time);
                return true;
            });
        }
        wait.finish();
    }

    private static boolean isWaiting(Thread thread) {
        return thread.getState() != Thread.State.RUNNABLE;
    }

    /** Ends an attempt, which gives null if it failed. The data is set from then on, unless all attempts failed. */
    synchronized void finish(@Nullable Object made) {
        if (data == null) {
            data = made;
        }
        if (maker == Thread.currentThread()) {
            maker = null;
        }
        notifyAll();
    }
}
