package dev.eces.cluster;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.pattern.Patterns;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether this node's shards are still its own. A node that was frozen or is cut off cannot tell from its own
 * state, so it asks the others. Pekko gives a node's shards away only after a majority has missed it for
 * {@code stable-after}, so a majority's word that they reach it holds for some seconds. Thread-safe.
 */
final class Standing {
    private static final long REUSE = TimeUnit.SECONDS.toNanos(1);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

    /** Counted from the question, since an answer may have lain in a buffer while this node was frozen. */
    private static final long VALIDITY = TimeUnit.SECONDS.toNanos(4);

    private final Roll roll;
    private @Nullable Poll latest;

    private record Poll(long askedAt, CompletableFuture<Boolean> majority) {}

    Standing(Roll roll) {
        this.roll = roll;
    }

    /** Waits for up to three seconds. */
    boolean isSure() {
        Poll poll = recentPoll();
        return poll.majority().join() && System.nanoTime() - poll.askedAt() < VALIDITY && roll.has(roll.self());
    }

    private synchronized Poll recentPoll() {
        long now = System.nanoTime();
        if (latest == null || now - latest.askedAt() > REUSE) {
            latest = new Poll(now, askAround());
        }
        return latest;
    }

    private CompletableFuture<Boolean> askAround() {
        List<Member> voters = roll.voters();
        CompletableFuture<Boolean> majority = new CompletableFuture<>();
        AtomicInteger missing = new AtomicInteger(voters.size() / 2 + 1);
        for (Member voter : voters) {
            var unused = Patterns.ask(roll.doorOf(voter), new Message.Vouch(roll.self()), LONGEST_WAIT)
                    .thenAccept(answer -> {
                        if (answer.equals(new Message.Verdict(true)) && missing.decrementAndGet() == 0) {
                            majority.complete(true);
                        }
                    });
        }
        return majority.completeOnTimeout(false, LONGEST_WAIT.toNanos(), TimeUnit.NANOSECONDS);
    }
}
