package dev.eces.store.internal.writing;

/** Makes the threads that serve a stored world. */
public final class Daemons {
    private Daemons() {}

    /** Returns a daemon thread that is not started yet, and inherits no thread-local. */
    public static Thread create(String name, Runnable task) {
        Thread thread = new Thread(null, task, name, 0, false);
        thread.setDaemon(true);
        return thread;
    }
}
