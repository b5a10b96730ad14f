package dev.eces.core.contract.listeners;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.contract.support.Components.valued;
import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.spi.ControllerAccess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class AsyncListenerTest extends EngineFixture {
    private final Gate entered = new Gate();
    private final Gate proceed = new Gate();
    private final AtomicInteger calls = new AtomicInteger();

    class Async extends RootSystem {
        private final Consumer<A> action;

        Async(Consumer<A> action) {
            super(world);
            this.action = action;
        }

        @ComponentStateIs(async = true)
        void on(A a) {
            action.accept(a);
        }
    }

    private void slow(A a) {
        entered.open();
        proceed.pass();
        calls.incrementAndGet();
    }

    @Test
    void closeDoesNotWaitAndASlowCallHoldsNobodyUp() {
        new Async(this::slow);
        A a = attached(new A());
        entered.pass();

        increment(a);
        inSystem(() -> a.value++);
        assertThat(world.awaitIdle(Duration.ofMillis(20))).isFalse();

        proceed.open();
        awaitIdle();
        assertThat(calls).hasValue(2);
    }

    @Test
    void callHasNoSpaceAndSeesTheComponentAsItIsThen() {
        Queue<Runnable> executor = new ConcurrentLinkedQueue<>();
        use(settings().listenerExecutor(executor::add));
        new Async(a -> {
            log.add("value " + a.value);
            assertRefused(() -> as.acquireReadLock(a));
            assertThat(bs.isIn(attached(new B()))).isTrue();
        });
        A a = attached(new A());
        increment(a);
        assertThat(log).isEmpty();
        assertThat(world.awaitIdle(Duration.ZERO)).isFalse();

        while (!executor.isEmpty()) {
            executor.remove().run();
        }

        assertThat(log).containsExactly("value 1", "value 1");
        assertThat(world.awaitIdle(Duration.ZERO)).isTrue();
    }

    @Test
    void oneListenerGetsOneEntitysEventsOneAtATimeInCommitOrder() {
        Entity entity = entityWith(new A(), new B());
        List<Component> committed = new ArrayList<>();
        List<Component> heard = new ArrayList<>();
        AtomicInteger inside = new AtomicInteger();
        new RootSystem(world) {
            @ComponentStateIs(State = New, async = true)
            void on(A a) {
                assertThat(inside.incrementAndGet()).isEqualTo(1);
                heard.add(a);
                inside.decrementAndGet();
            }
        };

        onThreads(4, thread -> {
            for (int i = 0; i < 1_000; i++) {
                world.atomically(() -> {
                    A next = new A();
                    as.detachComponent(entity);
                    as.attachComponent(entity, next);
                    bs.updateComponent(bs.get(entity), () -> committed.add(next));
                });
            }
        });
        awaitIdle();

        assertThat(heard).hasSize(4_000).isEqualTo(committed);
    }

    @Test
    void commitOrderHoldsWhenTheFirstThreadIsSlowToAnnounce() {
        Entity entity = world.createEntity();
        new RootSystem(world) {
            @ComponentStateIs
            void holdUp(B b) {
                entered.open();
                proceed.pass();
            }

            @ComponentStateIs(async = true)
            void on(A a) {
                log.add("A" + a.value);
            }
        };
        Task<Object> first = elsewhere(() -> inSpace(() -> {
            attached(new B());
            as.attachComponent(entity, valued(new A(), 1));
        }));
        entered.pass();
        entity.add(valued(new A(), 2));
        proceed.open();
        first.join();
        awaitIdle();

        assertThat(log).containsExactly("A1", "A1", "A2");
    }

    @Test
    void threadThatOverfillsTheQueueWaitsWithoutLocksAndNothingIsDropped() {
        use(settings().asyncQueueCapacity(2));
        A a = attached(new A());
        new Async(this::slow);
        increment(a);
        entered.pass();

        Task<Object> filler = elsewhere(() -> inSystem(() -> {
                    for (int i = 0; i < 10; i++) {
                        increment(a);
                    }
                }))
                .blocked();
        inSpace(() -> assertThat(as.get(a.getEntity()).value).isEqualTo(11));
        assertThat(ControllerAccess.of(world).queuedAsyncCalls()).isEqualTo(10);
        attached(new B());
        assertThat(filler.isDone()).isFalse();

        proceed.open();
        filler.join();
        awaitIdle();
        assertThat(calls).hasValue(11);
    }

    @Test
    void asyncListenersNeverWaitForRoom() {
        use(settings().asyncQueueCapacity(1));
        new Async(a -> {
            if (calls.incrementAndGet() == 1) {
                for (int i = 0; i < 100; i++) {
                    increment(a);
                }
            }
        });
        attached(new A());
        awaitIdle();
        assertThat(calls).hasValue(101);
    }

    @Test
    void failureGoesToTheHandlerAndLaterCallsStillRun() {
        new Async(a -> {
            if (calls.incrementAndGet() == 1) {
                throw boom;
            }
        });
        increment(attached(new A()));
        awaitIdle();
        assertThat(takeListenerErrors()).containsExactly(boom);
        assertThat(calls).hasValue(2);
    }

    @Test
    void filtersAreTestedWhenTheCallRuns() {
        Queue<Runnable> executor = new ConcurrentLinkedQueue<>();
        use(settings().listenerExecutor(executor::add));
        new RootSystem(world) {
            @ComponentStateIs(async = true)
            @HasComponent(component = B.class)
            void on(A a) {
                log.add("entity " + a.getId());
            }
        };
        entityWith(new A()).add(new B());
        entityWith(new A(), new B()).remove(B.class);
        while (!executor.isEmpty()) {
            executor.remove().run();
        }
        assertThat(log).containsExactly("entity 0");
    }

    @Test
    void executorThatRunsOnTheCallerWorks() {
        use(settings().listenerExecutor(Runnable::run));
        new Async(a -> {
            if (a.value < 10_000) {
                increment(a);
            }
        });
        A a = attached(new A());
        awaitIdle();
        assertThat(a.value).isEqualTo(10_000);
    }

    @Test
    void queuedCallsOfARemovedSystemAreNotMade() {
        new Async(this::slow);
        increment(attached(new A()));
        entered.pass();
        world.removeSystem(Async.class);
        proceed.open();
        awaitIdle();
        assertThat(calls).hasValue(1);
    }

    @Test
    void closeLetsQueuedCallsFinishTheirWritesAndStopsItsDaemonThreads() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        B b = attached(new B());
        new Async(a -> {
            threads.add(Thread.currentThread());
            slow(a);
            increment(b);
        });
        increment(attached(new A()));
        Task<Object> closing = elsewhere(world::close).blocked();
        proceed.open();
        closing.join();

        assertThat(b.value).isEqualTo(2);
        assertThat(threads).isNotEmpty().allMatch(Thread::isDaemon);
        await().until(() -> threads.stream().noneMatch(Thread::isAlive));
    }

    @Test
    void closeWaitsNoLongerThanTheLockTimeoutAndLeavesAGivenExecutorRunning() {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        try {
            use(settings().lockTimeout(SHORT).listenerExecutor(executor));
            new Async(this::slow);
            attached(new A());
            entered.pass();
            world.close();

            assertThat(calls).hasValue(0);
            assertThat(executor.isShutdown()).isFalse();
            proceed.open();
            await().until(() -> calls.get() == 1);
        } finally {
            executor.shutdown();
        }
    }

    @Test
    void byDefault65536CallsMayWait() {
        Queue<Runnable> executor = new ConcurrentLinkedQueue<>();
        use(settings().listenerExecutor(executor::add));
        A a = attached(new A());
        new Async(heard -> calls.incrementAndGet());
        for (int i = 0; i < 65_536; i++) {
            increment(a);
        }

        Task<Object> oneTooMany = elsewhere(() -> increment(a)).blocked();
        while (!executor.isEmpty()) {
            executor.remove().run();
        }
        oneTooMany.join();
        assertThat(calls).hasValue(65_537);
    }

    @Test
    void noThreadIsStartedBeforeTheFirstAsyncCall() {

        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        new Async(a -> workers.add(Thread.currentThread()));
        attached(new B());
        Set<Thread> beforeTheCall = Thread.getAllStackTraces().keySet();

        attached(new A());
        awaitIdle();

        assertThat(workers).hasSize(1).doesNotContainAnyElementsOf(beforeTheCall);
    }
}
