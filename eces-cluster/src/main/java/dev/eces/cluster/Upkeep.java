package dev.eces.cluster;

import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.Rounds;
import dev.eces.spring.internal.worlds.Workers;
import dev.eces.spring.internal.worlds.WorldStorage;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sees that worlds run without being called: every node has each shard with a world placed, and opens the worlds of its
 * own. It reads the database's list when shards or members change, and now and then besides.
 */
final class Upkeep {
    private static final Logger logger = LoggerFactory.getLogger(ClusterNode.class);
    private static final Duration PERIOD = Duration.ofMillis(500);
    private static final long BETWEEN_LISTINGS = TimeUnit.SECONDS.toNanos(30);

    private final Node node;
    private final WorldStorage storage;
    private final Tenures tenures;
    private final Homes homes;
    private final Roll roll;
    private final boolean opensAll;
    private final Rounds rounds;

    // Only a round touches these.
    private final BitSet shardsWithWorlds = new BitSet();
    private @Nullable Occasion listedFor;
    private boolean warned;

    private record Occasion(long shardChanges, List<Long> voters, long period) {}

    Upkeep(
            Node node,
            WorldStorage storage,
            Tenures tenures,
            Homes homes,
            Roll roll,
            Workers workers,
            boolean opensAll) {
        this.node = node;
        this.storage = storage;
        this.tenures = tenures;
        this.homes = homes;
        this.roll = roll;
        this.opensAll = opensAll;
        this.rounds = new Rounds(workers, PERIOD, this::round);
    }

    void start() {
        rounds.start();
    }

    void stop() {
        rounds.stop();
    }

    private void round() {
        if (opensAll) {
            Occasion now = new Occasion(
                    tenures.changes(),
                    roll.voters().stream().map(Roll::uidOf).toList(),
                    System.nanoTime() / BETWEEN_LISTINGS);
            if (!now.equals(listedFor) && openWhatIsListed()) {
                listedFor = now;
            }
            shardsWithWorlds.stream().forEach(homes::find);
        }
        for (String world : node.dueForAnotherTry()) {
            rounds.begin(world, tenures.of(world) == null ? node::release : tenures::open);
        }
    }

    private boolean openWhatIsListed() {
        List<String> worlds;
        try {
            worlds = storage.names();
        } catch (RuntimeException outage) {
            if (!warned) {
                logger.warn("Cannot list the stored worlds, and will try again. {}", outage.getMessage());
            }
            warned = true;
            return false;
        }
        warned = false;
        Set<String> setBack = node.setbacks().keySet();
        shardsWithWorlds.clear();
        for (String world : worlds) {
            shardsWithWorlds.set(Shards.of(world));
            if (tenures.of(world) != null && node.find(world) == null && !setBack.contains(world)) {
                rounds.begin(world, tenures::open);
            }
        }
        return true;
    }
}
