package dev.eces.cluster;

import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;

/** The one entity of a shard. While it lives, Pekko names this node for the shard's worlds. */
final class ShardEntity extends AbstractActor {
    enum Signal {
        /** Pekko's stop message. */
        HAND_OFF,
        HANDED_OVER
    }

    private final Tenures tenures;
    private final Roll roll;
    private final String door;
    private final Tenure tenure;

    ShardEntity(Tenures tenures, Roll roll, String door) {
        this.tenures = tenures;
        this.roll = roll;
        this.door = door;
        this.tenure = tenures.begin(Integer.parseInt(getSelf().path().name()));
    }

    @Override
    public Receive createReceive() {
        return receiveBuilder()
                .match(Message.Locate.class, probe -> getSender().tell(here(), getSelf()))
                .matchEquals(Signal.HAND_OFF, signal -> handOver())
                .matchEquals(Signal.HANDED_OVER, signal -> getContext().stop(getSelf()))
                .build();
    }

    private void handOver() {
        ActorRef self = getSelf();
        // No probe gets through from now on, and a call that this shard waits for may need to find it.
        roll.otherDoors().forEach(other -> other.tell(here(), self));
        var unused = tenures.handOver(tenure).thenRun(() -> self.tell(Signal.HANDED_OVER, self));
    }

    private Message.Located here() {
        return new Message.Located(tenure.shard, door, roll.self(), System.nanoTime());
    }

    @Override
    public void postStop() {
        tenures.revoke(tenure);
    }
}
