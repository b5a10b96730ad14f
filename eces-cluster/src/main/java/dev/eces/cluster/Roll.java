package dev.eces.cluster;

import dev.eces.spring.internal.worlds.Members;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSelection;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;

/**
 * Reads Pekko's list of members. A node is known by its uid, since a restart keeps the address. Thread-safe, and never
 * waits.
 */
final class Roll {
    private final Cluster cluster;

    Roll(Cluster cluster) {
        this.cluster = cluster;
    }

    long self() {
        return cluster.selfUniqueAddress().longUid();
    }

    /** Returns whether a node is a member that has not been given up. */
    boolean has(long node) {
        return all().anyMatch(member -> uidOf(member) == node && !is(member, MemberStatus.down()));
    }

    boolean reaches(long node) {
        return cluster.state().getUnreachable().stream().noneMatch(member -> uidOf(member) == node);
    }

    /** Returns the members that can have shards, and that the split-brain resolver counts. */
    List<Member> voters() {
        return all().filter(member -> is(member, MemberStatus.up()) || is(member, MemberStatus.leaving()))
                .toList();
    }

    /** Returns the doors of the other members that can be reached, and may still ask for a world. */
    List<ActorSelection> otherDoors() {
        return others().filter(member -> reaches(uidOf(member)))
                .map(this::doorOf)
                .toList();
    }

    /** Returns the other members, without those that are as good as gone. */
    Stream<Member> others() {
        return all().filter(member -> uidOf(member) != self())
                .filter(member -> !is(member, MemberStatus.down()) && !is(member, MemberStatus.exiting()));
    }

    ActorSelection doorOf(Member member) {
        return cluster.system().actorSelection(member.address() + "/user/" + Door.NAME);
    }

    String addressOf(ActorRef actor) {
        Address address = actor.path().address();
        return textOf(address.hasLocalScope() ? cluster.selfAddress() : address);
    }

    List<Members.Member> describe() {
        return all().map(member -> new Members.Member(
                        textOf(member.address()),
                        member.status().toString().replaceAll("\\B[A-Z]", "-$0").toLowerCase(Locale.ROOT),
                        member.appVersion().version(),
                        reaches(uidOf(member)),
                        uidOf(member) == self()))
                .toList();
    }

    static long uidOf(Member member) {
        return member.uniqueAddress().longUid();
    }

    private Stream<Member> all() {
        return cluster.isTerminated()
                ? Stream.empty()
                : StreamSupport.stream(cluster.state().getMembers().spliterator(), false);
    }

    private static boolean is(Member member, MemberStatus status) {
        return member.status().equals(status);
    }

    private static String textOf(Address address) {
        return address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow();
    }
}
