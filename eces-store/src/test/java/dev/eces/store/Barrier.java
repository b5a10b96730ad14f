package dev.eces.store;

import static dev.eces.store.Run.eventually;

import dev.eces.store.testing.TestDatabase;
import java.util.concurrent.CountDownLatch;

/** Stops the threads that pass it, until the test opens it or ends. */
final class Barrier implements AutoCloseable {
    private final CountDownLatch opened = new CountDownLatch(1);
    private volatile boolean reached;

    Barrier(TestDatabase database) {
        database.closing(this);
    }

    /** An interrupt lets the thread pass, and keeps its flag. */
    void pass() {
        reached = true;
        try {
            opened.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void awaitArrival() {
        eventually(() -> reached);
    }

    void open() {
        opened.countDown();
    }

    @Override
    public void close() {
        open();
    }
}
