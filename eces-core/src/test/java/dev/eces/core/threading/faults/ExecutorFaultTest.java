package dev.eces.core.threading.faults;

import static dev.eces.core.contract.support.Components.valued;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Async listeners whose executor or threads misbehave. */
class ExecutorFaultTest extends FaultFixture {
    private final List<A> heard = new CopyOnWriteArrayList<>();

    @EachFault
    void callThatTheExecutorRejectsRunsOnTheCallerOnceItHoldsNothing(Fault fault) {
        use(settings().listenerExecutor(task -> fault.strike()));
        Thread caller = Thread.currentThread();
        ListenerKind.ASYNC.listen(world, component -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            Task.elsewhere(() -> engine.exclusively(() -> heard.add(component))).join();
        });
        A next = new A();

        String logged = Logs.during(() -> {
            increment(a);
            world.atomically(() -> increment(as.get(entity)));
            inSystem(() -> entity.add(next));
        });

        assertThat(heard).containsExactly(a, a, a, next);
        assertThat(logged).contains("rejected");
        assertSurvived();
    }

    @Test
    void executorThatRejectsNowAndThenLosesNoCallAndKeepsTheOrder() {
        ExecutorService oneThreadNoQueue = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
        use(settings().asyncQueueCapacity(2).listenerExecutor(oneThreadNoQueue));
        Map<Entity, List<Integer>> values = new ConcurrentHashMap<>();
        ListenerKind.ASYNC.listen(
                world, component -> values.computeIfAbsent(component.getEntity(), key -> new ArrayList<>())
                        .add(component.value));

        Logs.during(() -> Task.onThreads(4, thread -> {
            Entity own = world.createEntity();
            for (int i = 0; i < 300; i++) {
                own.add(valued(new A(), i));
                if (thread == 0 && i == 200) {
                    oneThreadNoQueue.shutdown();
                }
            }
        }));
        awaitIdle();

        // Each replacement is heard as the old component's end and the new one's start.
        List<Integer> expected = IntStream.range(0, 599).mapToObj(i -> i / 2).toList();
        assertThat(values.values()).hasSize(4).containsOnly(expected);
        assertSurvived();
    }

    @Test
    void listenerThatFeedsItselfThroughARejectingExecutorUsesNoStack() {
        use(settings().listenerExecutor(task -> {
            throw new RejectedExecutionException();
        }));
        ListenerKind.ASYNC.listen(world, component -> {
            if (a.value < 20_000) {
                increment(a);
            }
        });

        Logs.during(() -> increment(a));

        assertThat(a.value).isEqualTo(20_000);
        assertSurvived();
    }

    @Test
    void listenerThatLeavesItsThreadInterruptedLosesNoLaterCall() {
        ListenerKind.ASYNC_ATOMIC.listen(world, component -> {
            increment(b);
            Thread.currentThread().interrupt();
        });

        IntStream.range(0, 200).forEach(i -> increment(a));
        awaitIdle();

        assertThat(b.value).isEqualTo(200);
        assertSurvived();
    }

    @Test
    void interruptEndsTheWaitsForRoomAndForIdlenessAndDropsNoCall() {
        use(settings().asyncQueueCapacity(1));
        Gate slow = new Gate();
        ListenerKind.ASYNC.listen(world, component -> {
            slow.pass();
            heard.add(component);
        });
        Task<Boolean> committer = Task.computing(() -> {
                    IntStream.range(0, 5).forEach(i -> increment(a));
                    return !world.awaitIdle(LONG) && Thread.interrupted();
                })
                .blocked();

        committer.thread().interrupt();

        assertThat(committer.join()).as("gave up waiting, and kept the flag").isTrue();
        slow.open();
        awaitIdle();
        assertThat(heard).hasSize(5);
        assertSurvived();
    }
}
