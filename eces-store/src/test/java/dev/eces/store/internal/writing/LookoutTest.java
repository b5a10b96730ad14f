package dev.eces.store.internal.writing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The clock is the test's own, and moves a microsecond each time that it is read. */
class LookoutTest {
    private static final long NEVER = Long.MAX_VALUE;

    private long nanos;
    private long callAt;
    private final Lookout lookout = new Lookout(() -> nanos >= callAt, () -> nanos += 1_000);

    /** Returns the microseconds that it watched. */
    private long watch(long microsToTheCall) {
        long start = nanos;
        callAt = microsToTheCall == NEVER ? NEVER : start + microsToTheCall * 1_000;
        lookout.watch();
        return (nanos - start) / 1_000;
    }

    private long[] watch(int times, long microsToTheCall) {
        return LongStream.range(0, times).map(unused -> watch(microsToTheCall)).toArray();
    }

    @Test
    void watchEndsWithTheCall() {
        assertThat(watch(100, 30)).containsOnly(30);
    }

    @Test
    void watchWithoutACallLastsMicroseconds() {
        assertThat(watch(NEVER)).isBetween(50L, 100L);
    }

    @Test
    void callersThatStayAwayCostAFewMicrosecondsEach() {
        assertThat(LongStream.of(watch(1_000, NEVER)).sum()).isLessThan(3 * 1_000);
    }

    @Test
    void lateCallNowAndThenDoesNotEndTheWatches() {
        for (int round = 0; round < 20; round++) {
            watch(NEVER);
            assertThat(watch(30)).isEqualTo(30);
        }
    }

    @Test
    void watchesResumeWhenCallersComeInTimeAgain() {
        watch(1_000, NEVER);
        watch(Lookout.RESTS_BETWEEN_TRIES, 30);

        assertThat(watch(100, 30)).containsOnly(30);
    }
}
