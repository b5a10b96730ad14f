package dev.eces.cluster;

import dev.eces.spring.internal.calls.Reply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.ActorRef;
import org.jspecify.annotations.Nullable;

/** Another node, and the requests that it has yet to answer. Thread-safe. */
final class Peer {
    final ActorRef door;
    final long node;

    /** Completes once it takes no more requests and has answered all. */
    final CompletableFuture<Void> drained = new CompletableFuture<>();

    volatile boolean reachable = true;
    volatile boolean leaving;

    /** Its clock less ours. A slow message makes it too low, so that a deadline comes early there, and never late. */
    private volatile long clockOffset;

    // Guarded by this.
    private final Map<Long, CompletableFuture<Reply>> unanswered = new HashMap<>();
    private boolean closed;

    Peer(ActorRef door, long node) {
        this.door = door;
        this.node = node;
    }

    void heardClock(long clock) {
        clockOffset = clock - System.nanoTime();
    }

    long onItsClock(long nanoTime) {
        return nanoTime + clockOffset;
    }

    /** Returns the future of a request's answer, or null if none may be sent now. To complete it forgets the request. */
    @SuppressWarnings("FutureReturnValueIgnored") // What is forgotten is complete already.
    @Nullable
    CompletableFuture<Reply> expect(long id) {
        CompletableFuture<Reply> answer = new CompletableFuture<>();
        synchronized (this) {
            if (closed || !reachable) {
                return null;
            }
            unanswered.put(id, answer);
        }
        var unused = answer.whenComplete((reply, failure) -> forget(id));
        return answer;
    }

    void answered(Message.Answer answer) {
        heardClock(answer.clock());
        CompletableFuture<Reply> waiting = forget(answer.id());
        if (waiting != null) {
            waiting.complete(answer.reply());
        }
    }

    private synchronized @Nullable CompletableFuture<Reply> forget(long id) {
        CompletableFuture<Reply> waiting = unanswered.remove(id);
        if (closed && unanswered.isEmpty()) {
            drained.complete(null);
        }
        return waiting;
    }

    synchronized void close() {
        closed = true;
        if (unanswered.isEmpty()) {
            drained.complete(null);
        }
    }

    /** Ends the requests that it has, of which nobody will ever know whether they ran. */
    void giveUp(String reason) {
        List<CompletableFuture<Reply>> lost;
        synchronized (this) {
            close();
            lost = List.copyOf(unanswered.values());
        }
        lost.forEach(answer -> answer.complete(new Reply.Unavailable(reason, true)));
    }
}
