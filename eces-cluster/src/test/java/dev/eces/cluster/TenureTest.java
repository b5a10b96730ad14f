package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Node;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TenureTest {
    private static final Reply DONE = new Reply.Returned("null");
    private static final long ORIGIN = 100;

    private final Tenure tenure = new Tenure(1, Duration.ofHours(1));

    private CompletableFuture<Reply> admit(boolean fromAWorld) {
        return admit(tenure, fromAWorld, ORIGIN);
    }

    private static CompletableFuture<Reply> admit(Tenure tenure, boolean fromAWorld, long origin) {
        return tenure.admit(fromAWorld, origin, System.nanoTime() + TimeUnit.HOURS.toNanos(1), CompletableFuture::new);
    }

    @Test
    void drainingShardLetsInOnlyWorldsAndOnlyWhileItWaitsForOne() throws InterruptedException {
        var unused = admit(false);
        tenure.drain(System.nanoTime());
        assertThat(admit(true)).isCompletedWithValue(Node.LEFT);

        CompletableFuture<Reply> outgoing = new CompletableFuture<>();
        tenure.waitsFor(outgoing, ORIGIN);
        assertThat(admit(true)).isNotDone();
        assertThat(admit(false)).isCompletedWithValue(Node.LEFT);

        outgoing.complete(DONE);
        assertThat(admit(true)).isCompletedWithValue(Node.LEFT);
    }

    @Test
    void drainingShardLetsInAYoungerChainOnlyOnceItsWaitHasStalled() throws InterruptedException {
        Tenure stalled = new Tenure(2, Duration.ZERO);
        tenure.waitsFor(new CompletableFuture<>(), ORIGIN);
        stalled.waitsFor(new CompletableFuture<>(), ORIGIN);
        tenure.drain(System.nanoTime());
        stalled.drain(System.nanoTime());

        assertThat(admit(tenure, true, ORIGIN - 1)).isNotDone();
        assertThat(admit(tenure, true, ORIGIN + 1)).isCompletedWithValue(Node.LEFT);
        assertThat(admit(stalled, true, ORIGIN + 1)).isNotDone();
        assertThat(admit(stalled, false, ORIGIN + 1)).isCompletedWithValue(Node.LEFT);
    }

    @Test
    void itEndsInGoodOrderOnlyIfNothingCameInWhileItsWorldsClosedAndThenStartsNothing() throws InterruptedException {
        long mark = tenure.drain(System.nanoTime());
        tenure.waitsFor(new CompletableFuture<>(), ORIGIN);
        admit(true).complete(DONE);
        assertThat(tenure.endIfQuietSince(mark)).isFalse();
        assertThat(tenure.endIfQuietSince(tenure.drain(System.nanoTime()))).isTrue();

        assertThat(admit(true)).isCompletedWithValue(Node.LEFT);
    }

    @Test
    void requestWhoseCallerHasGivenUpIsWithdrawnAndMayHaveRun() {
        CompletableFuture<Reply> overdue = tenure.admit(false, ORIGIN, System.nanoTime() - 1, CompletableFuture::new);
        CompletableFuture<Reply> inTime = admit(false);

        tenure.withdrawOverdue();

        assertThat(overdue).isCompletedWithValueMatching(reply -> ((Reply.Unavailable) reply).mayHaveRun());
        assertThat(inTime).isNotDone();
    }
}
