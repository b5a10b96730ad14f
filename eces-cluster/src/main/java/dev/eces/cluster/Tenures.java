package dev.eces.cluster;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.OpenWorld;
import dev.eces.spring.internal.worlds.Rounds;
import dev.eces.spring.internal.worlds.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The shards that this node has: it runs requests in their worlds, and closes those when a shard goes. Thread-safe. */
final class Tenures {
    private static final Logger logger = LoggerFactory.getLogger(ClusterNode.class);
    private static final Duration STALL = Duration.ofSeconds(2);

    private final Map<Integer, Tenure> held = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private final AtomicLong handOvers = new AtomicLong();
    private final Node node;
    private final Calls calls;
    private final Executor background;
    private final Rounds pacing;
    private final Duration draining;
    private final Duration patience;
    private volatile boolean leaving;

    /**
     * @param draining how long a hand-over waits for the shard's calls before it closes the worlds that have none
     * @param patience how long it may take in all before the rest are given up without a flush
     */
    Tenures(Node node, Calls calls, Workers workers, Duration draining, Duration patience) {
        this.node = node;
        this.calls = calls;
        this.background = workers.blockingLane(Shards.COUNT);
        this.pacing = new Rounds(workers, patience, () -> {});
        this.draining = draining;
        this.patience = patience;
    }

    Tenure begin(int shard) {
        Tenure tenure = new Tenure(shard, STALL);
        held.put(shard, tenure);
        changes.incrementAndGet();
        if (leaving) {
            revoke(tenure);
        }
        return tenure;
    }

    /** Returns the tenure of a world's shard, or null if that is not here. */
    @Nullable
    Tenure of(String world) {
        return held.get(Shards.of(world));
    }

    /** Returns a number that rises when a shard comes or goes. */
    long changes() {
        return changes.get();
    }

    CompletableFuture<Reply> run(Request request, long deadline) {
        String world = request.world();
        return admit(world, request.fromAWorld(), request.origin(), deadline, () -> switch (request.kind()) {
            case CALL -> node.within(world, open -> answer(request, open));
            case CREATE -> node.create(world);
            case DELETE -> node.delete(world);
            case UNKNOWN ->
                CompletableFuture.completedFuture(new Reply.Unavailable(
                        "Its node is older, and does not know the request. Finish the upgrade.", false));
        });
    }

    /** Opens a world that ought to run without being called, if it is this node's. */
    CompletableFuture<Reply> open(String world) {
        return admit(world, false, Origin.UNKNOWN, System.nanoTime() + patience.toNanos(), () -> node.open(world));
    }

    private CompletableFuture<Reply> admit(
            String world, boolean fromAWorld, long origin, long deadline, Supplier<CompletableFuture<Reply>> request) {
        Tenure tenure = of(world);
        return tenure == null || System.nanoTime() - deadline > 0
                ? CompletableFuture.completedFuture(Node.LEFT)
                : tenure.admit(fromAWorld, origin, deadline, request);
    }

    // Whatever the method made of it, the caller must not rely on a world that was taken away under the call.
    // A call that has left its world, to delete it or to shut down, has closed it on purpose.
    private Reply answer(Request request, OpenWorld world) {
        Call call = Objects.requireNonNull(request.call());
        Reply reply = Origin.during(request.origin(), () -> calls.answer(call, world.context()::getBean));
        String loss = world.keeping().stopReason();
        return loss == null || !node.isACallIn(world.name())
                ? reply
                : new Reply.Unavailable("Its node lost the world during the call. " + loss, true);
    }

    void withdrawOverdue() {
        held.values().forEach(Tenure::withdrawOverdue);
    }

    /** Closes a shard's worlds in good order. Shards take turns, and serve until theirs has come. */
    CompletableFuture<Void> handOver(Tenure tenure) {
        long begun = System.nanoTime();
        pacing.begin(Long.toString(handOvers.incrementAndGet()), turn -> {
            background.execute(() -> vacate(tenure, begun));
            return tenure.vacated;
        });
        return tenure.vacated;
    }

    /** Takes no more shards, and hands over those that it has. */
    CompletableFuture<Void> handOverAll() {
        leaving = true;
        return CompletableFuture.allOf(
                held.values().stream().map(this::handOver).toArray(CompletableFuture<?>[]::new));
    }

    // A world that is closing may call one that has closed, and so open it again.
    private void vacate(Tenure tenure, long begun) {
        long lastCall = begun + draining.toNanos();
        long deadline = begun + patience.toNanos();
        try {
            while (!tenure.hasEnded()) {
                long mark = tenure.drain(lastCall);
                if (!tenure.hasEnded()) {
                    release(worldsOf(tenure)).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                }
                if (!tenure.endIfQuietSince(mark) && System.nanoTime() - deadline > 0) {
                    throw new TimeoutException();
                }
            }
        } catch (TimeoutException | ExecutionException | InterruptedException stuck) {
            if (!tenure.hasEnded()) {
                logger.warn("Giving up these worlds, which did not close within {}: {}", patience, worldsOf(tenure));
            }
        } finally {
            revoke(tenure);
        }
    }

    /** Ends a tenure at once. Worlds that are still open acknowledge nothing more, and are closed in the background. */
    void revoke(Tenure tenure) {
        boolean wasOn = tenure.end();
        held.remove(tenure.shard, tenure);
        changes.incrementAndGet();
        if (wasOn) {
            List<String> worlds = worldsOf(tenure);
            background.execute(() -> {
                worlds.forEach(node::abandon);
                var unused = release(worlds).thenRun(changes::incrementAndGet);
            });
        }
        tenure.vacated.complete(null);
    }

    void revokeAll() {
        leaving = true;
        held.values().forEach(this::revoke);
    }

    private CompletableFuture<Void> release(List<String> worlds) {
        return CompletableFuture.allOf(worlds.stream().map(node::release).toArray(CompletableFuture<?>[]::new));
    }

    private List<String> worldsOf(Tenure tenure) {
        return node.names().stream()
                .filter(world -> Shards.of(world) == tenure.shard)
                .toList();
    }
}
