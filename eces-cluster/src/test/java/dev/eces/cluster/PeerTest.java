package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Node;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.ActorRef;
import org.junit.jupiter.api.Test;

class PeerTest {
    private final Peer peer = new Peer(ActorRef.noSender(), 1);

    @Test
    void nodeThatLeavesIsAskedNoMoreAndMayGoOnceItHasAnswered() {
        CompletableFuture<Reply> sent = peer.expect(1);

        peer.close();
        assertThat(peer.expect(2)).isNull();
        assertThat(peer.drained).isNotDone();

        peer.answered(new Message.Answer(1, 0, Node.LEFT));
        assertThat(sent).isCompletedWithValue(Node.LEFT);
        assertThat(peer.drained).isDone();
    }

    @Test
    void requestToALostNodeMayHaveRun() {
        CompletableFuture<Reply> sent = peer.expect(1);

        peer.reachable = false;
        assertThat(peer.expect(2)).isNull();
        peer.giveUp("Lost.");

        assertThat(sent).isCompletedWithValue(new Reply.Unavailable("Lost.", true));
    }

    @Test
    void deadlineIsNeverLaterOnItsClock() {
        long beforeItsReading = System.nanoTime();

        peer.heardClock(-5_000_000_000L);

        assertThat(peer.onItsClock(beforeItsReading)).isLessThanOrEqualTo(-5_000_000_000L);
        assertThat(peer.onItsClock(System.nanoTime())).isGreaterThanOrEqualTo(-5_000_000_000L);
    }
}
