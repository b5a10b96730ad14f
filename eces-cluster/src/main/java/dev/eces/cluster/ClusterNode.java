package dev.eces.cluster;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.Placement;
import dev.eces.spring.internal.worlds.Router;
import dev.eces.spring.internal.worlds.Workers;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.internal.worlds.WorldsSettings;
import dev.eces.spring.worlds.WorldUnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.sharding.ClusterSharding;
import org.apache.pekko.cluster.sharding.ClusterShardingSettings;
import org.apache.pekko.cluster.sharding.ShardRegion;
import org.apache.pekko.pattern.Patterns;
import org.apache.pekko.serialization.Serialization;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.ApplicationEventPublisher;

/** This process as a member: it wires the parts to Pekko, joins, leaves, and stops serving when it is given up. */
final class ClusterNode implements Router, Placement, DisposableBean {
    private static final Logger logger = LoggerFactory.getLogger(ClusterNode.class);
    private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(15);

    /** Pekko stops an entity 5 s before its hand-off times out, and the worlds must be given up before that. */
    private static final Duration HAND_OFF_MARGIN = Duration.ofSeconds(10);

    private final PekkoSettings pekko;
    private final Node node;
    private final ApplicationEventPublisher events;
    private final Duration handOverTime;
    private final ActorSystem system;
    private final Roll roll;
    private final Homes homes = new Homes();
    private final Tenures tenures;
    private final Standing standing;
    private final Courier courier;
    private final Upkeep upkeep;
    private final String doorPath;
    private final ActorRef region;
    private final CompletableFuture<Boolean> joined = new CompletableFuture<>();
    private final AtomicBoolean ending = new AtomicBoolean();
    private volatile boolean givenUp;

    ClusterNode(
            PekkoSettings pekko,
            Node node,
            WorldStorage storage,
            WorldsSettings settings,
            Workers workers,
            Calls calls,
            ApplicationEventPublisher events) {
        this.pekko = pekko;
        this.node = node;
        this.events = events;
        Duration handOff = pekko.config.getDuration("pekko.cluster.sharding.handoff-timeout");
        this.handOverTime = Collections.max(List.of(handOff.minus(HAND_OFF_MARGIN), handOff.dividedBy(2)));
        // The last fifth is left for the neighbours of a stuck call to close in good order.
        Duration draining = handOverTime.minus(handOverTime.dividedBy(5));
        this.tenures = new Tenures(node, calls, workers, draining, handOverTime);
        this.system = pekko.start();
        try {
            this.roll = new Roll(Cluster.get(system));
            this.standing = new Standing(roll);
            this.upkeep = new Upkeep(node, storage, tenures, homes, roll, workers, settings.idleTimeout() == null);
            Parcels parcels = new Parcels();
            ActorRef door = startDoor(parcels, settings.callTimeout());
            this.doorPath = Serialization.serializedActorPath(door);
            this.courier =
                    new Courier(tenures, homes, parcels, door, workers, settings.callTimeout(), this::allAreLeaving);
            this.region = startSharding(door);
        } catch (RuntimeException | Error failure) {
            system.terminate();
            throw failure;
        }
        // Not on Pekko's threads, since closing stores and the application's listeners may block.
        Executor lane = workers.blockingLane(1);
        Cluster.get(system).registerOnMemberRemoved(() -> lane.execute(this::giveUp));
        system.registerOnTermination(() -> lane.execute(this::giveUp));
    }

    private ActorRef startDoor(Parcels parcels, Duration callTimeout) {
        return system.actorOf(
                Props.create(Door.class, () -> new Door(tenures, homes, parcels, roll, callTimeout)), Door.NAME);
    }

    private ActorRef startSharding(ActorRef door) {
        ClusterSharding sharding = ClusterSharding.get(system);
        ClusterShardingSettings settings = ClusterShardingSettings.create(system);
        ActorRef started = sharding.start(
                "worlds",
                Props.create(ShardEntity.class, () -> new ShardEntity(tenures, roll, doorPath)),
                settings,
                new Shards(),
                sharding.defaultShardAllocationStrategy(settings),
                ShardEntity.Signal.HAND_OFF);
        homes.probeThrough(probe -> started.tell(probe, door));
        return started;
    }

    @Override
    public void start() {
        Cluster cluster = Cluster.get(system);
        cluster.registerOnMemberUp(() -> {
            upkeep.start();
            joined.complete(true);
        });
        if (pekko.discovery == null) {
            cluster.joinSeedNodes(pekko.seeds);
        } else {
            pekko.discovery.start(system);
        }
    }

    @Override
    public CompletableFuture<Reply> call(Call call) {
        return courier.send(Request.Kind.CALL, call.world(), call);
    }

    @Override
    public CompletableFuture<Reply> create(String world) {
        return courier.send(Request.Kind.CREATE, world, null);
    }

    @Override
    public CompletableFuture<Reply> delete(String world) {
        return courier.send(Request.Kind.DELETE, world, null);
    }

    // The tenure is looked at last, since it may end during the wait for the others.
    @Override
    public boolean maySeize(String world) {
        boolean sure = tenureOf(world) != null && standing.isSure();
        if (tenureOf(world) == null) {
            throw new WorldUnavailableException("The world belongs on another node. Try again.", false, null);
        }
        return sure;
    }

    @Nullable
    Tenure tenureOf(String world) {
        return tenures.of(world);
    }

    Members members() {
        return new Members() {
            @Override
            public List<Members.Member> members() {
                return roll.describe();
            }

            @Override
            public @Nullable String nodeOf(String world) {
                Peer peer = ending.get() ? null : homes.find(Shards.of(world));
                return peer == null ? null : roll.addressOf(peer.door);
            }
        };
    }

    /** Completes with false if the node ends first. */
    CompletableFuture<Boolean> joined() {
        return joined;
    }

    boolean isGivenUp() {
        return givenUp;
    }

    private void giveUp() {
        if (ending.getAndSet(true)) {
            return;
        }
        givenUp = true;
        logger.error("This node is no longer in the cluster, and closes its worlds. Restart it to join again.");
        cutOff("This node is no longer in the cluster. Restart it, and call another meanwhile.");
        AvailabilityChangeEvent.publish(events, this, ReadinessState.REFUSING_TRAFFIC);
        AvailabilityChangeEvent.publish(events, this, LivenessState.BROKEN);
        node.abandonAll();
    }

    private void cutOff(String reason) {
        upkeep.stop();
        courier.refuse(reason);
        tenures.revokeAll();
        homes.peers().forEach(peer -> peer.giveUp(reason));
        joined.complete(false);
    }

    @Override
    public void stop() {
        if (!ending.getAndSet(true)) {
            String reason = "This node is shutting down. Call another.";
            upkeep.stop();
            Message.Leaving leaving = new Message.Leaving(doorPath, roll.self());
            roll.otherDoors().forEach(door -> door.tell(leaving, ActorRef.noSender()));
            region.tell(ShardRegion.gracefulShutdownInstance(), ActorRef.noSender());
            await(tenures.handOverAll(), handOverTime.plus(HAND_OFF_MARGIN), "its worlds have closed");
            courier.refuse(reason);
            await(lastAnswers(), LONGEST_FAREWELL, "all calls between it and the others are answered");
            cutOff(reason);
        }
        system.terminate();
        await(system.getWhenTerminated(), Duration.ofMinutes(1), "it has left the cluster");
    }

    /** A world that waited for one that opens nowhere would use up the time in which it has to close. */
    private boolean allAreLeaving() {
        return ending.get() && roll.others().map(Roll::uidOf).allMatch(homes::isLeaving);
    }

    /** A request that met a closed port would be one that may have run. */
    private CompletableFuture<Void> lastAnswers() {
        List<CompletableFuture<?>> waits = new ArrayList<>();
        for (Peer peer : homes.peers()) {
            peer.close();
            waits.add(peer.drained);
        }
        if (!system.getWhenTerminated().toCompletableFuture().isDone()) {
            Message.Closing closing = new Message.Closing(doorPath, roll.self());
            roll.otherDoors()
                    .forEach(door -> waits.add(
                            Patterns.ask(door, closing, LONGEST_FAREWELL).toCompletableFuture()));
        }
        return CompletableFuture.allOf(waits.toArray(CompletableFuture<?>[]::new));
    }

    private static void await(CompletionStage<?> step, Duration limit, String what) {
        try {
            step.toCompletableFuture().get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException | ExecutionException late) {
            logger.warn("Going on with this node's shutdown after {}, without knowing that {}.", limit, what);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    /** For a start-up that fails before the node has started. */
    @Override
    public void destroy() {
        stop();
    }
}
