package dev.eces.core.internal.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeatsTest {
    private final Seats seats = new Seats();
    private final Locker locker = new Locker(new WorldLocks(new TestPolicy(Duration.ofSeconds(1))), () -> {});

    @Test
    void seatsFollowABurstUpAndDownAndNobodySitsWhereNoClaimantLooks() {
        List<Seat> burst =
                Stream.generate(() -> seats.takeAny(locker)).limit(10_000).toList();
        assertThat(seats.occupants()).hasSize(10_000);
        assertThat(seats.count()).isLessThanOrEqualTo(40_000);

        burst.subList(1, burst.size()).forEach(Seat::free);
        await().until(() -> {
            seats.shrinkAfterABurst();
            return seats.count() < 100;
        });
        assertThat(seats.occupants()).hasSize(1);

        long seatedAgain = burst.stream().filter(seat -> seat.tryTake(locker)).count();
        assertThat(seats.occupants()).hasSize(1 + (int) seatedAgain);
    }
}
