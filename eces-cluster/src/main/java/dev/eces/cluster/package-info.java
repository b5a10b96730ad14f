/**
 * Spreads named worlds over several nodes. It has no API: an application sets {@code eces.cluster.seeds}.
 *
 * <p><b>Placement</b> is Pekko's. A world's name gives its shard, and each shard has one entity, whose life is this
 * node's {@code Tenure} of those worlds. So a name that does not exist, or a world that sleeps, costs no actor.
 *
 * <p><b>Requests</b> do not pass through sharding, which drops messages while a shard moves. Only a probe does, which
 * can be repeated. The request goes straight to the {@code Door} of the node that answered the probe, and that node
 * runs it or says that it did not. Only then is it sent again. A node that leaves keeps answering until the others
 * have stopped asking.
 *
 * <p><b>Safety</b> is the store's: of two nodes that have a world open, only the one with the claim can write.
 * {@code Standing} only keeps a node that is out of touch from taking the claim back.
 */
@NullMarked
package dev.eces.cluster;

import org.jspecify.annotations.NullMarked;
