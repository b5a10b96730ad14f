package dev.eces.cluster;

import java.time.Duration;
import org.apache.pekko.actor.AbstractActorWithTimers;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.Terminated;

/** The actor through which a node talks to the others. It never blocks, and it outlives every shard. */
final class Door extends AbstractActorWithTimers {
    static final String NAME = "door";
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

    private final Tenures tenures;
    private final Homes homes;
    private final Parcels parcels;
    private final Roll roll;
    private final Duration callTimeout;

    private enum Signal {
        LOOK_AROUND
    }

    Door(Tenures tenures, Homes homes, Parcels parcels, Roll roll, Duration callTimeout) {
        this.tenures = tenures;
        this.homes = homes;
        this.parcels = parcels;
        this.roll = roll;
        this.callTimeout = callTimeout;
        getTimers().startTimerWithFixedDelay(Signal.LOOK_AROUND, Signal.LOOK_AROUND, BETWEEN_LOOKS);
    }

    @Override
    public Receive createReceive() {
        return receiveBuilder()
                .match(Message.Ask.class, this::run)
                .match(Message.Answer.class, this::deliver)
                .match(Message.Part.class, this::collect)
                .match(Message.More.class, wish -> parcels.sendMore(wish, getSender(), getSelf()))
                .match(Message.Located.class, this::note)
                .match(Terminated.class, entity -> homes.stopped(entity.getActor()))
                .match(Message.Vouch.class, this::vouch)
                .match(Message.Leaving.class, this::noteLeaving)
                .match(Message.Closing.class, this::stopAsking)
                .matchEquals(Signal.LOOK_AROUND, signal -> lookAround())
                .build();
    }

    private void run(Message.Ask ask) {
        ActorRef caller = getSender();
        ActorRef self = getSelf();
        var unused = tenures.run(ask.request(), ask.deadline())
                .thenAccept(
                        reply -> parcels.send(new Message.Answer(ask.id(), System.nanoTime(), reply), caller, self));
    }

    private void deliver(Message.Answer answer) {
        Peer peer = homes.knownPeer(getSender());
        if (peer != null) {
            peer.answered(answer);
        }
    }

    private void collect(Message.Part part) {
        Message whole = parcels.receive(part, getSender(), getSelf());
        if (whole != null) {
            getSelf().tell(whole, getSender());
        }
    }

    // Pekko drops a watch on a node that is no member, and the shard would then seem to stay there for ever.
    private void note(Message.Located located) {
        if (roll.has(located.node())) {
            Peer peer = homes.peer(resolve(located.door()), located.node());
            peer.heardClock(located.clock());
            homes.found(located.shard(), getContext().watch(getSender()), peer);
        }
    }

    private void vouch(Message.Vouch question) {
        getSender().tell(new Message.Verdict(roll.has(question.node()) && roll.reaches(question.node())), getSelf());
    }

    private void noteLeaving(Message.Leaving leaving) {
        homes.peer(resolve(leaving.door()), leaving.node()).leaving = true;
    }

    private void stopAsking(Message.Closing closing) {
        ActorRef leaver = getSender();
        Peer peer = homes.peer(resolve(closing.door()), closing.node());
        peer.close();
        var unused = peer.drained.thenRun(() -> leaver.tell(new Message.Verdict(true), ActorRef.noSender()));
    }

    private void lookAround() {
        for (Peer peer : homes.peers()) {
            peer.reachable = roll.reaches(peer.node);
            if (!roll.has(peer.node)) {
                homes.forget(peer);
                peer.giveUp("Its node " + roll.addressOf(peer.door)
                        + " was lost. The world opens on another, where you can see whether the call ran.");
            }
        }
        tenures.withdrawOverdue();
        parcels.dropOlderThan(callTimeout);
    }

    private ActorRef resolve(String path) {
        return ((ExtendedActorSystem) getContext().getSystem()).provider().resolveActorRef(path);
    }
}
