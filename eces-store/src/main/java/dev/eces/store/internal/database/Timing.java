package dev.eces.store.internal.database;

import java.time.Duration;
import java.util.List;

/**
 * How long a database and an owner may be silent.
 *
 * @param lease how long an owner keeps its worlds after its last heartbeat
 * @param silence how long a statement may go unanswered
 */
public record Timing(Duration lease, Duration silence) {
    /** The lease and the grace after it add up to less than 30 s. */
    public static final Timing DEFAULT = new Timing(Duration.ofSeconds(20), Duration.ofSeconds(30));

    Duration beat() {
        return lease.dividedBy(10);
    }

    /** Time enough for a living owner to notice that its connection is gone, and to make another. */
    Duration grace() {
        return lease.dividedBy(4);
    }

    /** Adds a second for each million characters and each 5,000 rows, so that a slow write is not taken for a hung one. */
    Duration patienceWith(List<Batch> batches) {
        long millis = 0;
        for (Batch batch : batches) {
            millis += batch.characters() / 1000 + batch.size() / 5;
        }
        return silence.plusMillis(millis);
    }

    /** A heartbeat must give up on a dead connection while there is still time to try another. */
    Duration silenceOfHeartbeat() {
        Duration limit = DEFAULT.grace();
        return silence.compareTo(limit) < 0 ? silence : limit;
    }
}
