package dev.eces.cluster;

import org.apache.pekko.cluster.sharding.ShardRegion;
import org.jspecify.annotations.Nullable;

/** Sorts worlds into the groups that Pekko places and moves. All nodes of all versions must agree on it. */
final class Shards implements ShardRegion.MessageExtractor {
    /** Pekko moves one shard at a time, and copies the whole table for each, so a move of many costs the square. */
    static final int COUNT = 251;

    static int of(String world) {
        return Math.floorMod(world.hashCode(), COUNT);
    }

    @Override
    public @Nullable String entityId(Object message) {
        return message instanceof Message.Locate locate ? Integer.toString(locate.shard()) : null;
    }

    @Override
    public @Nullable String shardId(Object message) {
        return entityId(message);
    }

    @Override
    public Object entityMessage(Object message) {
        return message;
    }
}
