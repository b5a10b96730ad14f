package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.finish;
import static dev.eces.core.threading.faults.Promptly.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.WorldFixture;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An async listener never waits for room in any world, and nobody waits for a queue that nothing can drain. */
class FullQueueTest extends WorldFixture {
    private static final int BURST = 20;

    private final ExecutorService oneThread = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    });

    @Override
    protected Controller.Builder settings() {
        return super.settings().asyncQueueCapacity(2).lockTimeout(Duration.ofSeconds(1));
    }

    @AfterEach
    void stopExecutor() {
        oneThread.shutdownNow();
    }

    @Test
    void listenersOfTwoWorldsMayFeedEachOther() {
        Side left = new Side(world);
        Side right = new Side(worlds.create(settings()));
        left.listen(ListenerKind.ASYNC, () -> right.update(BURST));
        right.listen(ListenerKind.ASYNC, () -> left.update(BURST));

        left.update(1);

        awaitCalls(right, BURST);
        awaitCalls(left, BURST + 1);
    }

    @ParameterizedTest
    @EnumSource(names = {"ASYNC", "ASYNC_ATOMIC"})
    void listenerMayFeedAnotherWorldOnTheSameExecutor(ListenerKind kind) {
        Side left = new Side(worlds.create(settings().listenerExecutor(oneThread)));
        Side right = new Side(worlds.create(settings().listenerExecutor(oneThread)));
        left.listen(kind, () -> right.update(BURST));
        right.listen(ListenerKind.ASYNC, () -> {});

        left.update(1);

        awaitCalls(right, BURST);
    }

    @Test
    void listenerDoesNotWaitForAnotherWorldsSlowListener() {
        Side left = new Side(world);
        Side right = new Side(worlds.create(settings().lockTimeout(LONG)));
        Gate slow = new Gate();
        left.listen(ListenerKind.ASYNC, () -> right.update(BURST));
        right.listen(ListenerKind.ASYNC, slow::pass);

        left.update(1);

        try {
            awaitCalls(left, 1);
        } finally {
            slow.open();
        }
        awaitCalls(right, BURST);
    }

    @Test
    void errorHandlerOfAnAsyncListenerDoesNotWaitEither() {
        Side right = new Side(worlds.create(settings().listenerExecutor(oneThread)));
        Side left = new Side(worlds.create(settings()
                .listenerExecutor(oneThread)
                .errorHandler((system, method, event, component, failure) -> right.update(BURST))));
        right.listen(ListenerKind.ASYNC, () -> {});
        left.listen(ListenerKind.ASYNC, () -> {
            throw boom;
        });

        left.update(1);

        awaitCalls(right, BURST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void taskOnTheListenerExecutorMayCommitMoreThanTheQueueHolds(boolean threadHasRunAListener) {
        Side side = new Side(worlds.create(settings().asyncQueueCapacity(65_536).listenerExecutor(oneThread)));
        side.listen(ListenerKind.ASYNC, () -> {});
        int earlier = threadHasRunAListener ? 1 : 0;
        side.update(earlier);
        awaitCalls(side, earlier);

        oneThread.execute(() -> side.update(100_000));

        soon().atMost(LONG).untilAsserted(() -> assertThat(side.calls).hasValue(100_000 + earlier));
    }

    @Test
    void writerDoesNotWaitForEverBehindAnExecutorThatDropsItsTasks() {
        // Its calls never run, so the fixture's check of an idle world is not for it.
        try (Controller stalled = settings().listenerExecutor(task -> {}).build()) {
            Side side = new Side(stalled);
            side.listen(ListenerKind.ASYNC, () -> {});

            finish(Task.elsewhere(() -> side.update(BURST)));

            assertThat(side.counted.value).isEqualTo(BURST);
        }
    }

    private static void awaitCalls(Side side, int calls) {
        soon().untilAsserted(() -> assertThat(side.calls).hasValue(calls));
        assertThat(side.world.awaitIdle(Promptly.LIMIT)).isTrue();
    }

    /** A world with one component, whose listener counts the calls that have ended. */
    private static final class Side {
        final Controller world;
        final A counted = new A();
        final AtomicInteger calls = new AtomicInteger();

        Side(Controller world) {
            this.world = world;
            world.createEntity().add(counted);
        }

        void listen(ListenerKind kind, Runnable firstCall) {
            kind.listen(world, heard -> {
                if (calls.get() == 0) {
                    firstCall.run();
                }
                calls.incrementAndGet();
            });
        }

        void update(int times) {
            for (int i = 0; i < times; i++) {
                world.getMapper(A.class).updateComponent(counted, () -> counted.value++);
            }
        }
    }
}
