package dev.eces.core.contract.core;

import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.WorldFixture;
import dev.eces.core.engine.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class LockingTest extends WorldFixture {

    @Test
    void readLockHoldsOffEveryKindOfCommitUntilItsSpaceCloses() {
        List<Consumer<A>> writes =
                List.of(this::increment, as::detachComponent, a -> world.removeEntity(a.getEntity()));
        for (Consumer<A> write : writes) {
            A a = attached(new A());
            Entity entity = a.getEntity();
            MapperSpace space = world.startMapperSpace();
            inSpace(() -> as.get(entity));

            Task<Object> writer = elsewhere(() -> write.accept(a)).blocked();
            assertThat(as.get(entity)).isSameAs(a);
            assertThat(a.value == 0 && entity.isAlive()).isTrue();
            space.close();

            writer.join();
            assertThat(a.value == 1 || !as.isIn(entity) || !entity.isAlive()).isTrue();
        }
    }

    @Test
    void readersShareALockAndOtherComponentsStayFree() {
        use(settings().lockTimeout(SHORT));
        A a = new A();
        B b = new B();
        Entity entity = entityWith(a, b);

        whileAnotherSpaceHolds(() -> as.get(entity), () -> {
            inSpace(() -> assertThat(as.get(entity)).isSameAs(a));
            increment(b);
            cs.attachComponent(entity, new C());
            bs.detachComponent(entity);
        });
        assertThat(b.value).isEqualTo(1);
    }

    @Test
    void optimisticReadsAbsencesAndIsInTakeNoLock() {
        use(settings().lockTimeout(SHORT));
        A a = attached(new A());
        Runnable reads = () -> {
            as.getOptimistic(a.getEntity());
            as.isIn(a);
            bs.get(a.getEntity());
        };
        whileAnotherSpaceHolds(reads, () -> {
            increment(a);
            bs.attachComponent(a, new B());
        });
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void getOptimisticNeverWaitsButGetDoes() {
        use(settings().lockTimeout(SHORT));
        Circle circle = attached(new Circle());
        Mapper<Circle> circles = world.getMapper(Circle.class);

        whileAnotherThreadIsIn(pause -> circles.updateComponent(circle, pause), () -> {
            assertThat(circles.getOptimistic(circle.getEntity())).isSameAs(circle);
            assertRefused(() -> circles.get(circle.getEntity())).hasMessageContaining("Circle");
            assertRefused(() -> inSpace(() -> circles.get(circle.getEntity()))).hasMessageContaining("Circle");
        });
    }

    @Test
    void acquireReadLockNeedsASpace() {
        A a = attached(new A());
        assertRefused(() -> as.acquireReadLock(a)).hasMessageContaining("space");
    }

    @Test
    void spacesThatReadAndWriteInOppositeOrdersDoNotDeadlockAndSeeWholeCommits() {
        List<A> accounts = Stream.generate(() -> attached(new A())).limit(3).toList();
        onThreads(4, thread -> {
            List<A> order = new ArrayList<>(accounts);
            Random random = new Random(thread);
            for (int i = 0; i < 1_000; i++) {
                Collections.shuffle(order, random);
                inSpace(() -> {
                    int sum = order.stream()
                            .mapToInt(a -> as.get(a.getEntity()).value)
                            .sum();
                    assertThat(sum).isZero();
                    increment(order.get(0));
                    as.updateComponent(order.get(1), () -> order.get(1).value--);
                });
            }
        });
    }

    @Test
    void replacedComponentIsNeverSeenMissing() {
        Entity entity = entityWith(new A());
        Task<Object> replacer = elsewhere(() -> {
            for (int i = 0; i < 20_000; i++) {
                inSpace(() -> {
                    as.detachComponent(entity);
                    as.attachComponent(entity, new A());
                });
            }
        });
        do {
            assertThat(as.get(entity)).isNotNull();
            assertThat(as.isIn(entity)).isTrue();
        } while (!replacer.isDone());
        replacer.join();
    }

    @Test
    void spaceThatSawOneAttachOfACommitSeesTheOthers() {
        List<Entity> entities =
                Stream.generate(world::createEntity).limit(2_000).toList();
        Task<Object> writer = elsewhere(() -> inSpace(() -> entities.forEach(e -> as.attachComponent(e, new A()))));
        while (!as.isIn(entities.get(0))) {
            Thread.onSpinWait();
        }
        inSpace(() -> assertThat(as.get(entities.get(1_999))).isNotNull());
        writer.join();
    }

    @Test
    @SuppressWarnings("ThreadPriorityCheck") // Yielding makes the race likelier.
    void overlappingReadersDoNotHoldAWriterOff() {
        A a = attached(new A());
        AtomicLong acquisitions = new AtomicLong();
        AtomicBoolean stop = new AtomicBoolean();
        // A reader leaves only when another has come in, or when none could for a while.
        Runnable overlap = () -> {
            as.acquireReadLock(a);
            long mine = acquisitions.incrementAndGet();
            long deadline = System.nanoTime() + 20_000_000;
            while (acquisitions.get() == mine && System.nanoTime() - deadline < 0) {
                Thread.yield();
            }
        };
        Task<Object> readers = elsewhere(() -> onThreads(3, thread -> {
            while (!stop.get()) {
                inSpace(overlap);
            }
        }));
        try {
            await().until(() -> acquisitions.get() > 10);
            increment(a);
        } finally {
            stop.set(true);
            readers.join();
        }
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void readerTakesASecondLockThatAWaitingWriterAlsoWants() {
        A a = attached(new A());
        B b = attached(new B());
        MapperSpace space = world.startMapperSpace();
        bs.acquireReadLock(b);
        Task<Object> writer = elsewhere(() -> inSpace(() -> {
                    increment(a);
                    increment(b);
                }))
                .blocked();

        assertThat(as.get(a.getEntity()).value).isZero();
        space.close();
        writer.join();
    }

    @Test
    void waitForALockIgnoresAnInterruptAndKeepsTheFlag() {
        A a = attached(new A());
        MapperSpace space = world.startMapperSpace();
        as.acquireReadLock(a);
        Task<Boolean> writer = Task.computing(() -> {
                    Thread.currentThread().interrupt();
                    increment(a);
                    return Thread.interrupted();
                })
                .blocked();
        space.close();

        assertThat(writer.join()).isTrue();
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void getWaitReturnsTheComponentLockedOnceItIsAttached() {
        Entity entity = world.createEntity();
        A a = new A();
        Task<A> waiter = Task.computing(() -> {
                    try (MapperSpace space = world.startMapperSpace()) {
                        A found = as.getWait(entity);
                        elsewhere(() -> increment(found)).blocked();
                        return found;
                    }
                })
                .blocked();
        bs.attachComponent(entity, new B());
        as.attachComponent(entity, a);

        assertThat(waiter.join()).isSameAs(a);
        await().until(() -> as.get(entity).value == 1);
    }

    @Test
    void getWaitEntityReturnsOnceTheComponentIsAttached() {
        A viaMapper = new A();
        B direct = new B();
        Task<Entity> first = Task.computing(viaMapper::getWaitEntity).blocked();
        Task<Entity> second = Task.computing(direct::getWaitEntity).blocked();

        Entity entity = entityWith(viaMapper);
        assertThat(first.join()).isSameAs(entity);
        entity.add(direct);
        assertThat(second.join()).isSameAs(entity);
    }

    @Test
    void waitingIsRefusedToAThreadThatHoldsALockOrTheWorld() {
        A a = attached(new A());
        Runnable waits = () -> {
            assertThat(as.getWait(a.getEntity())).isSameAs(a);
            assertThat(a.getWaitEntity()).isSameAs(a.getEntity());
            assertRefused(() -> bs.getWait(a.getEntity()));
            assertRefused(new B()::getWaitEntity);
        };
        inSpace(waits);
        new Engine(world).exclusively(waits);
    }

    @Test
    void interruptEndsAWaitForAComponentAndKeepsTheFlag() {
        Entity entity = world.createEntity();
        for (ThrowingCallable wait : List.<ThrowingCallable>of(() -> as.getWait(entity), new A()::getWaitEntity)) {
            Task<Boolean> waiter = Task.computing(() -> {
                        assertRefused(wait);
                        return Thread.interrupted();
                    })
                    .blocked();
            waiter.thread().interrupt();
            assertThat(waiter.join()).isTrue();
        }
    }
}
