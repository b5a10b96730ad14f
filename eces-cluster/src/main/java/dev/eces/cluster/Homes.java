package dev.eces.cluster;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorRef;
import org.jspecify.annotations.Nullable;

/** Where the shards were last seen. Any thread may read it, and only the {@link Door} changes it. */
final class Homes {
    private static final long BETWEEN_PROBES = TimeUnit.MILLISECONDS.toNanos(500);

    private final Map<Integer, Home> homes = new ConcurrentHashMap<>();
    private final Map<ActorRef, Peer> peersByDoor = new ConcurrentHashMap<>();
    private final Map<Integer, Long> lastProbes = new ConcurrentHashMap<>();
    private volatile Consumer<Message.Locate> sharding = probe -> {};

    private record Home(ActorRef entity, Peer peer) {}

    void probeThrough(Consumer<Message.Locate> region) {
        sharding = region;
    }

    /** Returns the node that has a shard. If that is unknown, it asks sharding, which places the shard if need be. */
    @Nullable
    Peer find(int shard) {
        Home home = homes.get(shard);
        if (home != null) {
            return home.peer();
        }
        long now = System.nanoTime();
        Long last = lastProbes.get(shard);
        if (last == null || now - last > BETWEEN_PROBES) {
            lastProbes.put(shard, now);
            sharding.accept(new Message.Locate(shard));
        }
        return null;
    }

    Peer peer(ActorRef door, long node) {
        return peersByDoor.computeIfAbsent(door, key -> new Peer(door, node));
    }

    @Nullable
    Peer knownPeer(ActorRef door) {
        return peersByDoor.get(door);
    }

    List<Peer> peers() {
        return List.copyOf(peersByDoor.values());
    }

    boolean isLeaving(long node) {
        return peersByDoor.values().stream().anyMatch(peer -> peer.node == node && peer.leaving);
    }

    void found(int shard, ActorRef entity, Peer peer) {
        homes.put(shard, new Home(entity, peer));
        lastProbes.remove(shard);
    }

    void stopped(ActorRef entity) {
        int shard = Integer.parseInt(entity.path().name());
        homes.computeIfPresent(shard, (key, home) -> home.entity().equals(entity) ? null : home);
    }

    void forget(Peer peer) {
        peersByDoor.remove(peer.door);
        homes.values().removeIf(home -> home.peer() == peer);
    }
}
