package dev.eces.spring.internal.health;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread that looks at every watched world in turn. It ends with the last watch, and keeps none of them alive. */
final class Watchdog {
    static final Watchdog SHARED = new Watchdog("eces-watchdog");

    private static final Logger logger = LoggerFactory.getLogger(Watchdog.class);
    private static final long REST = TimeUnit.MILLISECONDS.toNanos(200);

    private final String threadName;

    // Guarded by this.
    private final Set<WorldWatch> watches = Collections.newSetFromMap(new WeakHashMap<>());
    private @Nullable Thread thread;

    Watchdog(String threadName) {
        this.threadName = threadName;
    }

    synchronized void add(WorldWatch watch) {
        watches.add(watch);
        if (thread == null) {
            thread = new Thread(null, this::run, threadName, 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(Watchdog.class.getClassLoader());
            thread.start();
        }
    }

    /** Sees the thread end after the last watch, since a servlet container reports any that outlives its application. */
    void remove(WorldWatch watch) {
        Thread ending;
        synchronized (this) {
            watches.remove(watch);
            if (thread == null || !watches.isEmpty()) {
                return;
            }
            ending = thread;
            thread = null;
        }
        LockSupport.unpark(ending);
        try {
            ending.join(TimeUnit.SECONDS.toMillis(1));
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        while (patrol()) {
            // A flag that is left set would turn the rest into a spin.
            Thread.interrupted();
            LockSupport.parkNanos(this, REST);
        }
    }

    private boolean patrol() {
        List<WorldWatch> round = nextRound();
        for (WorldWatch watch : round) {
            try {
                watch.patrol();
            } catch (RuntimeException | OutOfMemoryError failure) {
                logger.debug("Could not look at a world", failure);
            }
        }
        return !round.isEmpty();
    }

    private synchronized List<WorldWatch> nextRound() {
        if (thread != Thread.currentThread()) {
            return List.of();
        }
        List<WorldWatch> round = new ArrayList<>(watches);
        if (round.isEmpty()) {
            thread = null;
        }
        return round;
    }
}
