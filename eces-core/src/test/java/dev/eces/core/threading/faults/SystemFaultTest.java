package dev.eces.core.threading.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Entity;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IntervalIteratingSystem;
import dev.eces.core.engine.IntervalSystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.engine.Query1;
import dev.eces.core.engine.SortedIteratingSystem;
import dev.eces.core.engine.TickLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults in code that has the world to itself, or that the engine calls. */
class SystemFaultTest extends FaultFixture {

    /** Where a tick calls a system's code. */
    enum Site {
        UPDATE,
        CHECK_PROCESSING,
        START_PROCESSING,
        PROCESS_ENTITY,
        END_PROCESSING,
        COMPARATOR,
        PROCESS_SORTED_ENTITY,
        UPDATE_INTERVAL,
        PROCESS_ENTITY_AT_INTERVAL
    }

    static Stream<Arguments> sitesAndFaults() {
        return Stream.of(Site.values())
                .flatMap(site -> Stream.of(Fault.values()).map(fault -> Arguments.of(site, fault)));
    }

    @ParameterizedTest
    @MethodSource("sitesAndFaults")
    void systemThatThrowsLetsTheWorldSettleAndRunsAgainInTheNextTick(Site site, Fault fault) {
        Entity doomed = entityWith(new A());
        entityWith(new A());
        AtomicInteger visits = new AtomicInteger();
        addSystemsThatReport(visited -> {
            if (visited == site && visits.getAndIncrement() == 0) {
                engine.removeEntity(doomed);
                world.startMapperSpace();
                readCreateAndQueue();
                fault.strike();
            }
        });

        assertStrikes(fault, () -> inSystem(() -> a.value += doomed.isAlive() ? 0 : 1));

        assertThat(a.value).as("the next system found the world settled").isOne();
        assertThat(b.value).isZero();
        assertThat(engine.getEntities()).hasSize(2);
        assertSurvived();
        assertThat(visits).hasValueGreaterThan(1);
    }

    @EachFault
    void systemThatThrowsWhileItIsAddedIsNotAdded(Fault fault) {
        assertStrikes(
                fault,
                () -> engine.addSystem(new EntitySystem() {
                    @Override
                    public int getPriority() {
                        return fault.strike();
                    }
                }));
        assertStrikes(
                fault,
                () -> engine.addSystem(new EntitySystem() {
                    @Override
                    public void addedToEngine(Engine engine) {
                        fault.strike();
                    }
                }));

        assertThat(engine.getSystems()).isEmpty();
        assertSurvived();
    }

    @EachFault
    void systemThatThrowsWhileItIsRemovedIsRemovedWithTheOthers(Fault fault) {
        EntitySystem failing = new EntitySystem() {
            @Override
            public void removedFromEngine(Engine engine) {
                fault.strike();
            }
        };
        engine.addSystem(failing);
        engine.addSystem(new Step(1, () -> {}) {});

        assertStrikes(fault, engine::removeAllSystems);

        assertThat(engine.getSystems()).isEmpty();
        assertThat(failing.getEngine()).isNull();
        assertSurvived();
    }

    @EachFault
    void exclusiveBodyThatThrowsLetsTheWorldSettleAndTheWaitingIn(Fault fault) {
        List<Task<?>> waiting = new ArrayList<>();
        Entity added = new Entity();

        assertStrikes(
                fault,
                () -> engine.exclusively(() -> {
                    engine.addEntity(added);
                    waiting.add(Task.elsewhere(() -> increment(a)).blocked());
                    waiting.add(Task.elsewhere(() -> inSystem(() -> a.value++)).blocked());
                    engine.exclusively(fault::strike);
                }));

        waiting.forEach(Task::join);
        assertThat(a.value).isEqualTo(2);
        assertThat(added.isAlive()).isTrue();
        assertSurvived();
    }

    @EachFault
    void actionOfAQueryThatThrowsLetsTheWorldSettle(Fault fault) {
        assertStrikes(fault, () -> engine.query(A.class).forEach(row -> {
            entity.remove(A.class);
            fault.strike();
        }));

        assertThat(engine.query(A.class).size()).isZero();
        assertSurvived();
    }

    @EachFault
    void parallelActionThatThrowsOnEveryWorkerLeavesThemFitForTheNextLoop(Fault fault) {
        IntStream.range(0, 100).forEach(i -> attached(new C()));
        Query1<C> rows = engine.query(C.class);
        Thread caller = Thread.currentThread();
        Gate helperArrived = new Gate();

        assertStrikes(
                fault,
                () -> rows.parallelForEach(row -> {
                    world.startMapperSpace();
                    if (Thread.currentThread() == caller) {
                        helperArrived.pass();
                    }
                    helperArrived.open();
                    fault.strike();
                }));

        rows.parallelForEach(row -> row.value++);
        rows.forEach(row -> assertThat(row.value).isOne());
        Task.computing(() ->
                        ForkJoinPool.commonPool().submit(() -> increment(a)).get())
                .join();
        assertThat(a.value).as("a former helper commits as any thread does").isOne();
        assertSurvived();
    }

    @EachFault
    void tickLoopOutlivesItsSystemsFaults(Fault fault) {
        AtomicInteger ticks = new AtomicInteger();
        engine.addSystem(
                new Step(0, () -> {
                    ticks.incrementAndGet();
                    fault.strike();
                }) {});

        String logged = Logs.during(() -> {
            try (TickLoop loop = new TickLoop(engine, Duration.ofMillis(1))) {
                loop.start();
                await().pollInterval(Duration.ofMillis(2))
                        .untilAtomic(ticks, count -> assertThat(count).isGreaterThan(2));
            }
        });

        assertThat(logged).contains(fault.type.getName());
        engine.removeAllSystems();
        assertSurvived();
    }

    private void addSystemsThatReport(Consumer<Site> at) {
        engine.addSystem(new Step(-1, () -> at.accept(Site.UPDATE)) {
            @Override
            public boolean checkProcessing() {
                at.accept(Site.CHECK_PROCESSING);
                return true;
            }
        });
        engine.addSystem(new IteratingSystem(WITH_A, -1) {
            @Override
            public void startProcessing() {
                at.accept(Site.START_PROCESSING);
            }

            @Override
            protected void processEntity(Entity entity, float deltaTime) {
                at.accept(Site.PROCESS_ENTITY);
            }

            @Override
            public void endProcessing() {
                at.accept(Site.END_PROCESSING);
            }
        });
        Comparator<Entity> order = (first, second) -> {
            at.accept(Site.COMPARATOR);
            return first.compareTo(second);
        };
        engine.addSystem(new SortedIteratingSystem(WITH_A, order, -1) {
            @Override
            protected void processEntity(Entity entity, float deltaTime) {
                at.accept(Site.PROCESS_SORTED_ENTITY);
            }
        });
        engine.addSystem(new IntervalSystem(1, -1) {
            @Override
            protected void updateInterval() {
                at.accept(Site.UPDATE_INTERVAL);
            }
        });
        engine.addSystem(new IntervalIteratingSystem(WITH_A, 1, -1) {
            @Override
            protected void processEntity(Entity entity) {
                at.accept(Site.PROCESS_ENTITY_AT_INTERVAL);
            }
        });
    }
}
