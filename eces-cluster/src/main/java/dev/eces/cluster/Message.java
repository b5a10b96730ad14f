package dev.eces.cluster;

import dev.eces.spring.internal.calls.Reply;

/** What nodes say to each other. A door is the path of a node's {@link Door}, and a clock its {@code nanoTime}. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
sealed interface Message {

    /** The probe that goes through sharding. */
    record Locate(int shard) implements Message {}

    /** Comes from the shard's entity, so that the receiver can watch that. */
    record Located(int shard, String door, long node, long clock) implements Message {}

    /** A request, which must not begin after the deadline on the receiver's clock. */
    record Ask(long id, long deadline, Request request) implements Message {}

    record Answer(long id, long clock, Reply reply) implements Message {}

    /** Asks whether the receiver counts a node as a member that it can reach. The answer is a {@link Verdict}. */
    record Vouch(long node) implements Message {}

    /** Says that a node has begun to shut down, and takes no more shards. Pekko's status shows that only afterwards. */
    record Leaving(String door, long node) implements Message {}

    /** Asks for no more requests. The {@link Verdict} comes once all that were sent have been answered. */
    record Closing(String door, long node) implements Message {}

    record Verdict(boolean yes) implements Message {}

    /** A piece of a message that is too long for one frame. */
    record Part(long parcel, int offset, int total, byte[] bytes) implements Message {}

    /** Asks for the next piece. */
    record More(long parcel, int offset) implements Message {}

    /** Another message, already in bytes. It arrives as that message. */
    record Encoded(byte[] bytes) implements Message {}
}
