package dev.eces.core.internal.dispatch;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class LanesTest {
    private final Queue<Runnable> started = new ArrayDeque<>();
    private final Lanes lanes = new Lanes(1000, Long.MAX_VALUE, started::add);
    private final List<String> ran = new ArrayList<>();

    @Test
    void callsRunInTheOrderOfReservationNotOfRelease() throws InterruptedException {
        Lanes.Call first = reserve("a", "first");
        reserve("a", "second").release();
        runStarted();
        assertThat(ran).isEmpty();
        assertThat(lanes.waiting()).isEqualTo(2);
        assertThat(lanes.awaitIdle(0, SECONDS)).isFalse();

        first.release();
        runStarted();

        assertThat(ran).containsExactly("first", "second");
        assertThat(lanes.awaitIdle(0, SECONDS)).isTrue();
    }

    @Test
    void laneIsStartedOnceHoweverManyCallsAreReleased() {
        reserve("a", "first").release();
        reserve("a", "second").release();

        assertThat(started).hasSize(1);
    }

    @Test
    void busyLaneLetsAnotherPass() {
        for (int i = 0; i < 500; i++) {
            reserve("busy", "busy").release();
        }
        reserve("quiet", "quiet").release();

        runStarted();

        assertThat(ran).hasSize(501).contains("quiet").endsWith("busy");
    }

    private Lanes.Call reserve(String key, String name) {
        return lanes.reserve(key, () -> ran.add(name));
    }

    private void runStarted() {
        while (!started.isEmpty()) {
            started.remove().run();
        }
    }
}
