package dev.eces.store.internal.database;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a task at an interval, on a daemon thread, whatever it throws. */
final class Heartbeat {
    private static final Logger log = LoggerFactory.getLogger(Heartbeat.class);

    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Duration interval;
    private final Runnable task;
    private int failures;

    Heartbeat(Duration interval, Runnable task) {
        this.interval = interval;
        this.task = task;
    }

    void start() {
        Thread thread = new Thread(null, this::run, "eces-store-heartbeat", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    void stop() {
        stopped.countDown();
    }

    private void run() {
        try {
            while (!stopped.await(pause().toNanos(), TimeUnit.NANOSECONDS)) {
                beat();
            }
        } catch (InterruptedException e) {
            log.warn("The store's heartbeat was interrupted, so another process may take its worlds.");
        }
    }

    /** Without a connection an owner looks dead, so it hurries to make another. */
    private Duration pause() {
        return switch (failures) {
            case 0 -> interval;
            case 1 -> Duration.ZERO;
            default -> interval.dividedBy(4);
        };
    }

    private void beat() {
        try {
            task.run();
            if (failures > 1) {
                log.info("The store's heartbeat reaches the database again.");
            }
            failures = 0;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (failures == 1 && stopped.getCount() > 0) {
                log.warn("The store's heartbeat fails, and goes on trying. {}", e.toString());
            }
            failures = Math.min(failures + 1, 2);
        }
    }
}
