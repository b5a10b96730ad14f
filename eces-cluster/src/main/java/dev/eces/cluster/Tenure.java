package dev.eces.cluster;

import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Node;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The time for which this node has a shard. Every request for one of its worlds passes here, so none reaches the node
 * after the end. Thread-safe.
 *
 * <p>A hand-over waits for the running calls. These may wait for other worlds, which may be in this shard, or wait for it
 * in turn. So for as long as one of its worlds waits, a shard that is draining still lets in what worlds ask of it.
 * To let in all of that would never end in a busy shard, so a chain of calls must be no younger than one that it waits
 * for. Of shards that wait for each other, the oldest chain then always gets through. Only a wait that stalls lets in
 * younger ones too, since they may hold a lock that it needs.
 */
final class Tenure {
    private static final Reply TOO_LATE = new Reply.Unavailable("The world did not answer in time.", true);

    final int shard;

    /** Completes when the shard's worlds are closed here, or given up. */
    final CompletableFuture<Void> vacated = new CompletableFuture<>();

    private final long stallNanos;

    // All guarded by this.
    private final IdentityHashMap<CompletableFuture<Reply>, Long> deadlines = new IdentityHashMap<>();
    private final IdentityHashMap<CompletableFuture<Reply>, Wait> waits = new IdentityHashMap<>();
    private long admissions;
    private boolean draining;
    private boolean ended;

    private record Wait(long origin, long since) {}

    /** @param stall after how long a wait for another world counts as stalled */
    Tenure(int shard, Duration stall) {
        this.shard = shard;
        this.stallNanos = stall.toNanos();
    }

    /** Starts a request, which must not block, or answers {@link Node#LEFT}. */
    CompletableFuture<Reply> admit(
            boolean fromAWorld, long origin, long deadline, Supplier<CompletableFuture<Reply>> request) {
        CompletableFuture<Reply> reply;
        synchronized (this) {
            if (ended || (draining && !(fromAWorld && mayBeWaitingFor(origin)))) {
                return CompletableFuture.completedFuture(Node.LEFT);
            }
            reply = request.get();
            deadlines.put(reply, deadline);
            admissions++;
        }
        var unused = reply.whenComplete((answer, failure) -> dismiss(reply));
        return reply;
    }

    private boolean mayBeWaitingFor(long origin) {
        long now = System.nanoTime();
        return waits.values().stream().anyMatch(wait -> origin <= wait.origin() || now - wait.since() >= stallNanos);
    }

    private synchronized void dismiss(CompletableFuture<Reply> reply) {
        deadlines.remove(reply);
        notifyAll();
    }

    /** Notes a request that one of the shard's worlds has made. */
    void waitsFor(CompletableFuture<Reply> reply, long origin) {
        synchronized (this) {
            waits.put(reply, new Wait(origin, System.nanoTime()));
        }
        var unused = reply.whenComplete((answer, failure) -> endWait(reply));
    }

    private synchronized void endWait(CompletableFuture<Reply> reply) {
        waits.remove(reply);
    }

    /** Withdraws the requests whose callers have given up, so that those that wait in line never begin. */
    void withdrawOverdue() {
        List<CompletableFuture<Reply>> overdue = new ArrayList<>();
        long now = System.nanoTime();
        synchronized (this) {
            deadlines.forEach((reply, deadline) -> {
                if (now - deadline > 0) {
                    overdue.add(reply);
                }
            });
        }
        overdue.forEach(reply -> reply.complete(TOO_LATE));
    }

    /** Stops letting callers in, and waits until no request is running, or the deadline. Returns a mark for the end. */
    synchronized long drain(long deadline) throws InterruptedException {
        draining = true;
        while (!deadlines.isEmpty() && !ended && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return admissions;
    }

    /** Ends it unless a request was let in after the mark, and may have opened a world. Returns whether it has ended. */
    synchronized boolean endIfQuietSince(long mark) {
        if (admissions == mark) {
            ended = true;
        }
        return ended;
    }

    /** Returns false if it had ended already. */
    synchronized boolean end() {
        boolean wasOn = !ended;
        ended = true;
        notifyAll();
        return wasOn;
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    synchronized boolean isDraining() {
        return draining;
    }
}
