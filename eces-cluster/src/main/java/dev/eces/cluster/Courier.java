package dev.eces.cluster;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Errand;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.Workers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.pekko.actor.ActorRef;
import org.jspecify.annotations.Nullable;

/** Takes this node's requests to their worlds, and tries again for as long as one surely has not run. Thread-safe. */
final class Courier {
    private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(200);
    private static final Reply NO_NODE_STAYS =
            new Reply.Unavailable("All nodes are shutting down, so none takes the world.", false);

    private final AtomicLong ids = new AtomicLong();
    private final Tenures tenures;
    private final Homes homes;
    private final Parcels parcels;
    private final ActorRef door;
    private final Workers workers;
    private final Executor retries;
    private final Duration timeout;
    private final BooleanSupplier allAreLeaving;
    private volatile @Nullable Reply refusal;

    Courier(
            Tenures tenures,
            Homes homes,
            Parcels parcels,
            ActorRef door,
            Workers workers,
            Duration timeout,
            BooleanSupplier allAreLeaving) {
        this.tenures = tenures;
        this.homes = homes;
        this.parcels = parcels;
        this.door = door;
        this.workers = workers;
        this.retries = workers.blockingLane(2);
        this.timeout = timeout;
        this.allAreLeaving = allAreLeaving;
    }

    /** Must be called on the caller's thread, which tells whether a world is the caller. */
    CompletableFuture<Reply> send(Request.Kind kind, String world, @Nullable Call call) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        Errand errand = Errand.current();
        Tenure caller = errand == null ? null : tenures.of(errand.world());
        long origin = Origin.current();
        if (caller != null) {
            caller.waitsFor(reply, origin);
        }
        long deadline = System.nanoTime() + TimeUnit.NANOSECONDS.convert(timeout);
        new Delivery(new Request(kind, world, call, errand != null, origin), deadline, reply).attempt();
        return reply;
    }

    /** Sends nothing more, for the first reason that it is given. */
    synchronized void refuse(String reason) {
        if (refusal == null) {
            refusal = new Reply.Unavailable(reason, false);
        }
    }

    /** One request. Its attempts follow one another. */
    private final class Delivery {
        private final Request request;
        private final long deadline;
        private final CompletableFuture<Reply> reply;
        private volatile long pause = FIRST_PAUSE;

        Delivery(Request request, long deadline, CompletableFuture<Reply> reply) {
            this.request = request;
            this.deadline = deadline;
            this.reply = reply;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The actions cannot fail.
        void attempt() {
            Reply refused = refusal;
            if (refused != null) {
                reply.complete(refused);
            }
            if (reply.isDone()) {
                return;
            }
            CompletableFuture<Reply> answer =
                    tenures.of(request.world()) != null ? tenures.run(request, deadline) : sendAway();
            if (answer == null) {
                tryLater();
                return;
            }
            // A caller that gives up withdraws the attempt.
            reply.thenAccept(answer::complete);
            answer.thenAccept(outcome -> {
                if (outcome.equals(Node.LEFT)) {
                    tryLater();
                } else {
                    reply.complete(outcome);
                }
            });
        }

        private @Nullable CompletableFuture<Reply> sendAway() {
            Peer peer = homes.find(Shards.of(request.world()));
            if (peer == null || peer.door.equals(door)) {
                return null;
            }
            long id = ids.incrementAndGet();
            CompletableFuture<Reply> answer = peer.expect(id);
            if (answer != null) {
                parcels.send(new Message.Ask(id, peer.onItsClock(deadline), request), peer.door, door);
            }
            return answer;
        }

        // It gives up just ahead of the caller, who could not tell that the request has not run.
        private void tryLater() {
            long wait = pause;
            if (allAreLeaving.getAsBoolean()) {
                reply.complete(NO_NODE_STAYS);
            } else if (deadline - System.nanoTime() < 2 * wait) {
                reply.complete(new Reply.Unavailable(
                        "No node took the world within " + timeout + ". It is moving, or this node is not in touch"
                                + " with a majority. Look at the cluster's health, and try again.",
                        false));
            } else {
                pause = Math.min(2 * wait, LONGEST_PAUSE);
                var unused = workers.schedule(wait, retries, this::attempt);
            }
        }
    }
}
