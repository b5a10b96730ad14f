package dev.eces.core.internal.dispatch;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Makes a world's threads. Each gets the context class loader under which the world was built: left alone, it would
 * inherit that of whichever thread happened to need it first.
 */
public final class OwnThreads {
    /** Weak, so that a world which outlives its application does not keep it loaded. */
    private final WeakReference<@Nullable ClassLoader> loader =
            new WeakReference<>(Thread.currentThread().getContextClassLoader());

    /** Returns a daemon thread that is not started yet, and inherits no thread-local. */
    public Thread create(String name, Runnable task) {
        Thread thread = new Thread(null, task, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(loader.get());
        return thread;
    }
}
