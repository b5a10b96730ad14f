package dev.eces.store.internal.database;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the writers of a SQLite file take turns. SQLite has no queue for its lock: who waits must poll, and hardly ever
 * hits the gap between two transactions of a busy writer. So who waits leaves an empty file beside the database, and
 * nobody begins while that is there. It is only a courtesy, on which no data depends.
 */
final class Turnstile {
    private static final Logger log = LoggerFactory.getLogger(Turnstile.class);

    /** A waiter that has not come by then is dead or frozen. One that was only slow asks again. */
    private static final long COURTESY = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long POLL = TimeUnit.MICROSECONDS.toNanos(250);

    private final File sign;

    Turnstile(Path database) {
        this.sign = new File(database + "-waiting");
    }

    void letWaitersPass() {
        long start = System.nanoTime();
        while (sign.exists()) {
            if (System.nanoTime() - start > COURTESY) {
                stopAsking();
                return;
            }
            LockSupport.parkNanos(POLL);
        }
    }

    /** Asks for a turn, and pauses. It is repeated, since another waiter takes the sign down when it gets through. */
    void ask() {
        try {
            var unused = sign.createNewFile();
        } catch (IOException e) {
            log.debug("Cannot create {}", sign, e);
        }
        LockSupport.parkNanos(4 * POLL);
    }

    void stopAsking() {
        var unused = sign.delete();
    }
}
