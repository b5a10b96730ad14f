package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A call on a thread of its own. */
final class Aside {
    private final CompletableFuture<Throwable> outcome = new CompletableFuture<>();
    private final Thread thread;

    Aside(Runnable call) {
        thread = new Thread(() -> outcome.complete(catchThrowable(call::run)), "aside");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns once it waits for the store's writer, and fails if it ends without. */
    Aside awaitsTheDatabase() {
        eventually(() -> outcome.isDone() || isParkedInTheStore());
        assertThat(outcome).as("the call, which should wait").isNotDone();
        return this;
    }

    private boolean isParkedInTheStore() {
        Object blocker = LockSupport.getBlocker(thread);
        return blocker != null && blocker.getClass().getName().startsWith("dev.eces.store.");
    }

    Throwable failure() {
        return outcome.orTimeout(Run.PATIENCE.toSeconds() / 2, TimeUnit.SECONDS).join();
    }

    void returns() {
        assertThat(failure()).isNull();
    }
}
