package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.WorldObserver;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TickLoopTest extends EngineFixture {
    private static final Duration INTERVAL = Duration.ofMillis(5);

    private final AtomicInteger ticks = new AtomicInteger();

    private void eachTick(Consumer<Integer> action) {
        engine.addSystem(new Step(0, () -> action.accept(ticks.incrementAndGet())) {});
    }

    private void awaitTicks(int count) {
        await().pollInterval(INTERVAL).until(() -> ticks.get() >= count);
    }

    @Test
    void loopTicksWithAFixedDeltaOnAThreadOfItsOwnAndNeverEarly() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        engine.addSystem(new EntitySystem() {
            @Override
            public void update(float deltaTime) {
                threads.add(Thread.currentThread());
                log.add("" + deltaTime);
                ticks.incrementAndGet();
            }
        });
        long start = System.nanoTime();
        try (TickLoop loop = new TickLoop(engine, INTERVAL)) {
            assertThat(loop.isRunning()).isFalse();
            loop.start();
            loop.start();
            awaitTicks(10);
        }

        assertThat((long) ticks.get()).isLessThanOrEqualTo((System.nanoTime() - start) / INTERVAL.toNanos() + 1);
        assertThat(log).containsOnly("0.005");
        assertThat(threads).hasSize(1).doesNotContain(Thread.currentThread());
    }

    @Test
    void loopStopsAndStartsAgain() {
        AtomicReference<Thread> thread = new AtomicReference<>();
        eachTick(tick -> thread.set(Thread.currentThread()));
        try (TickLoop loop = new TickLoop(engine, INTERVAL)) {
            loop.start();
            awaitTicks(1);
            loop.stop();
            int stoppedAt = ticks.get();
            assertThat(loop.isRunning()).isFalse();
            await().until(() -> !thread.get().isAlive());
            assertThat(ticks).hasValue(stoppedAt);

            loop.start();
            assertThat(loop.isRunning()).isTrue();
            awaitTicks(stoppedAt + 2);
        }
    }

    @Test
    void systemMayStopItsOwnLoop() {
        try (TickLoop loop = new TickLoop(engine, INTERVAL)) {
            eachTick(tick -> loop.stop());
            loop.start();
            await().until(() -> !loop.isRunning());
        }
        assertThat(ticks).hasValue(1);
    }

    @Test
    void loopGoesOnAfterExceptionsAndThinsOutTheirRepeats() {
        eachTick(tick -> {
            throw boom;
        });
        String logged = Logs.during(() -> {
            try (TickLoop loop = new TickLoop(engine, INTERVAL)) {
                loop.start();
                awaitTicks(40);
            }
        });
        assertThat(logged.lines().filter(line -> line.contains("boom")).count()).isBetween(1L, ticks.get() / 4L);
    }

    @Test
    void lateLoopCatchesUpByFiveTicksAtMostAndCountsTheRest() {
        List<Long> dropped = new CopyOnWriteArrayList<>();
        ControllerAccess.of(world).observe(new WorldObserver() {
            @Override
            public void ticksDropped(long count) {
                dropped.add(count);
            }
        });
        eachTick(tick -> {
            if (tick == 1) {
                await().pollDelay(INTERVAL.multipliedBy(40)).until(() -> true);
            }
        });
        long start = System.nanoTime();
        try (TickLoop loop = new TickLoop(engine, INTERVAL)) {
            loop.start();
            awaitTicks(8);
        }
        long due = (System.nanoTime() - start) / INTERVAL.toNanos() + 1;

        long overruns = dropped.stream().mapToLong(Long::longValue).sum();
        assertThat(overruns).isBetween(34L, due - ticks.get());
    }

    @Test
    void closingTheControllerEndsTheLoop() {
        eachTick(tick -> {});
        try (TickLoop loop = new TickLoop(engine, INTERVAL)) {
            loop.start();
            awaitTicks(1);
            world.close();
            await().until(() -> !loop.isRunning());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1})
    void intervalMustBePositive(long millis) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TickLoop(engine, Duration.ofMillis(millis)))
                .withMessageContaining("interval");
    }
}
