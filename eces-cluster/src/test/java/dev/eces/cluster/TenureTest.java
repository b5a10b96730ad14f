package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Node;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TenureTest {
    private static final Reply DONE = new Reply.Returned("null");

    private final Tenure tenure = new Tenure(1);

    private CompletableFuture<Reply> admit(boolean fromAWorld) {
        return tenure.admit(fromAWorld, System.nanoTime() + TimeUnit.HOURS.toNanos(1), CompletableFuture::new);
    }

    @Test
    void drainingShardLetsInOnlyWorldsAndOnlyWhileItWaitsForOne() throws InterruptedException {
        var unused = admit(false);
        assertThat(tenure.drain(System.nanoTime())).isFalse();
        assertThat(admit(true)).isCompletedWithValue(Node.LEFT);

        CompletableFuture<Reply> outgoing = new CompletableFuture<>();
        tenure.waitsFor(outgoing);
        assertThat(admit(true)).isNotDone();
        assertThat(admit(false)).isCompletedWithValue(Node.LEFT);

        outgoing.complete(DONE);
        assertThat(admit(true)).isCompletedWithValue(Node.LEFT);
    }

    @Test
    void itEndsInGoodOrderOnlyWithNothingRunningOrOpenAndThenStartsNothing() {
        CompletableFuture<Reply> running = admit(false);
        assertThat(tenure.endIf(() -> true)).isFalse();
        running.complete(DONE);
        assertThat(tenure.endIf(() -> false)).isFalse();
        assertThat(tenure.endIf(() -> true)).isTrue();

        tenure.waitsFor(new CompletableFuture<>());
        assertThat(admit(true)).isCompletedWithValue(Node.LEFT);
    }

    @Test
    void requestWhoseCallerHasGivenUpIsWithdrawnAndMayHaveRun() {
        CompletableFuture<Reply> overdue = tenure.admit(false, System.nanoTime() - 1, CompletableFuture::new);
        CompletableFuture<Reply> inTime = admit(false);

        tenure.withdrawOverdue();

        assertThat(overdue).isCompletedWithValueMatching(reply -> ((Reply.Unavailable) reply).mayHaveRun());
        assertThat(inTime).isNotDone();
    }
}
