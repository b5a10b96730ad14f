package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.TickTimer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TimedTicksTest {
    private final Deque<Runnable> scheduled = new ArrayDeque<>();
    private final TickTimer timer = (delay, task) -> {
        scheduled.add(task);
        return () -> scheduled.remove(task);
    };

    @Test
    void eachTaskIsOneTickAlsoAfterAFailureAndAStopCancelsTheNext() {
        AtomicInteger updates = new AtomicInteger();
        try (Controller controller = new Controller()) {
            Engine engine = new Engine(controller);
            engine.addSystem(new EntitySystem() {
                @Override
                public void update(float deltaTime) {
                    if (updates.incrementAndGet() == 1) {
                        throw new ArithmeticException("expected by the test");
                    }
                }
            });
            TickLoop loop = new TickLoop(engine, Duration.ofNanos(1), timer);
            loop.start();
            scheduled.remove().run();
            scheduled.remove().run();
            assertThat(updates).hasValue(2);

            Runnable begunTooLate = scheduled.remove();
            loop.stop();
            begunTooLate.run();
            assertThat(updates).hasValue(2);
            assertThat(scheduled).isEmpty();

            loop.start();
            assertThat(scheduled).hasSize(1);
        }
        assertThat(scheduled).isEmpty();
    }
}
