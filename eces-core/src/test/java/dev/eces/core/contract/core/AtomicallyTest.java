package dev.eces.core.contract.core;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Valued;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.exceptions.MapperException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicallyTest extends EngineFixture {
    private final AtomicInteger runs = new AtomicInteger();

    /** Lets another thread interfere during the first run of a body. */
    private void onFirstRun(Runnable interference) {
        if (runs.incrementAndGet() == 1) {
            elsewhere(interference).join();
        }
    }

    @Test
    void returnsTheResultAndCommits() {
        A a = attached(new A());
        int seen = world.atomically(() -> {
            increment(a);
            return a.value;
        });
        assertThat(seen).isZero();
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void readModifyWriteLosesNothing() {
        A a = attached(new A());
        onThreads(4, thread -> {
            for (int i = 0; i < 2_000; i++) {
                world.atomically(() -> {
                    int next = as.get(a.getEntity()).value + 1;
                    as.updateComponent(a, () -> a.value = next);
                });
            }
        });
        assertThat(a.value).isEqualTo(8_000);
    }

    @Test
    @SuppressWarnings("ThreadPriorityCheck") // Yielding makes the race likelier.
    void whatWasOnlyReadStillHoldsAtTheCommit() {
        for (int round = 0; round < 200; round++) {
            List<A> onCall = List.of(attached(new A()), attached(new A()));
            onThreads(
                    2,
                    thread -> world.atomically(() -> {
                        if (as.get(onCall.get(1 - thread).getEntity()).value == 0) {
                            Thread.yield();
                            increment(onCall.get(thread));
                        }
                    }));
            assertThat(onCall.get(0).value + onCall.get(1).value).isEqualTo(1);
        }
    }

    @Test
    void absenceThatEndsRunsTheBodyAgainInsteadOfFailing() {
        Entity entity = world.createEntity();
        A theirs = new A();
        List<Entity> created = new ArrayList<>();

        world.atomically(() -> {
            created.add(world.createEntity());
            A found = as.get(entity);
            onFirstRun(() -> as.attachComponent(entity, theirs));
            if (found == null) {
                as.attachComponent(entity, new A());
            } else {
                increment(found);
            }
        });

        assertThat(theirs.value).isEqualTo(1);
        assertThat(created).extracting(Entity::isAlive).containsExactly(false, true);
    }

    @Test
    void presenceSeenThroughIsInIsValidated() {
        Entity watched = entityWith(new B());
        A a = attached(new A());
        world.atomically(() -> {
            if (bs.isIn(watched)) {
                increment(a);
            }
            onFirstRun(() -> bs.detachComponent(watched));
        });
        assertThat(a.value).isZero();
    }

    @Test
    void bodyThatOnlyReadsIsValidatedToo() {
        Entity entity = world.createEntity();
        List<Boolean> seen = world.atomically(() -> {
            boolean first = as.isIn(entity);
            onFirstRun(() -> inSpace(() -> {
                as.attachComponent(entity, new A());
                bs.attachComponent(entity, new B());
            }));
            return List.of(first, bs.isIn(entity));
        });
        assertThat(seen).containsExactly(true, true);
    }

    @Test
    void directRemovalOfWhatWasReadIsAConflict() {
        Entity watched = entityWith(new B());
        A a = attached(new A());
        world.atomically(() -> {
            if (bs.get(watched) != null) {
                increment(a);
            }
            onFirstRun(() -> watched.remove(B.class));
        });
        assertThat(a.value).isZero();
    }

    @Test
    void directWritesOfASystemAreConflicts() {
        A a = attached(new A());
        engine.addSystem(new Step(0, () -> a.value++) {});
        onThreads(2, thread -> {
            for (int i = 0; i < 5_000; i++) {
                if (thread == 0) {
                    engine.update(1);
                } else {
                    world.atomically(() -> {
                        int next = as.get(a.getEntity()).value + 1;
                        as.updateComponent(a, () -> a.value = next);
                    });
                }
            }
        });
        assertThat(a.value).isEqualTo(10_000);
    }

    @Test
    void bodyThatAlwaysConflictsEndsWithTheWorldToItself() {
        A a = attached(new A());
        List<Task<Object>> rivals = new ArrayList<>();

        world.atomically(() -> {
            bs.isIn(a);
            increment(a);
            Task<Object> rival = elsewhere(() -> {
                if (bs.detachComponent(a) == null) {
                    bs.attachComponent(a, new B());
                }
            });
            rivals.add(rival);
            await().pollInterval(Duration.ofMillis(2))
                    .until(() -> rival.isDone() || rival.thread().getState() == Thread.State.TIMED_WAITING);
        });

        rivals.forEach(Task::join);
        assertThat(rivals).hasSizeBetween(2, 100);
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void bodyThatThrowsCommitsNothing() {
        A a = attached(new A());
        Recorder recorder = new Recorder(world);

        assertThatThrownBy(() -> world.atomically(() -> {
                    increment(as.get(a.getEntity()));
                    inSpace(() -> attached(new B()));
                    throw boom;
                }))
                .isSameAs(boom);

        assertThat(a.value).isZero();
        assertThat(engine.getEntities()).containsExactly(a.getEntity());
        assertThat(recorder.take()).isEmpty();
    }

    @Test
    void commitThatFailsItsCheckIsNotTriedAgain() {
        Entity entity = entityWith(new A());
        assertRefused(() -> world.atomically(() -> {
            runs.incrementAndGet();
            as.attachComponent(entity, new A());
        }));
        assertThat(runs).hasValue(1);
    }

    @Test
    void innerCallJoinsAndDoesNotSeeQueuedChanges() {
        A a = attached(new A());
        world.atomically(() -> {
            increment(a);
            world.atomically(() -> increment(a));
            assertThat(world.atomically(() -> as.get(a.getEntity()).value)).isZero();
        });
        assertThat(a.value).isEqualTo(2);
    }

    @Test
    void innerCallThatThrowsDropsOnlyItsOwnChanges() {
        A a = new A();
        Entity entity = entityWith(a, new B(), new C());
        Entity spared = world.createEntity();

        world.atomically(() -> {
            increment(a);
            bs.detachComponent(entity);
            assertThatThrownBy(() -> world.atomically(() -> {
                        increment(a);
                        bs.detachComponent(entity);
                        cs.detachComponent(entity);
                        world.removeEntity(spared);
                        attached(new A());
                        throw boom;
                    }))
                    .isSameAs(boom);
            increment(a);
        });

        assertThat(a.value).isEqualTo(2);
        assertThat(bs.isIn(entity)).isFalse();
        assertThat(cs.isIn(entity)).isTrue();
        assertThat(engine.getEntities()).containsExactlyInAnyOrder(entity, spared);
    }

    @Test
    void inASystemItRunsOnceAndCommitsOnReturn() {
        A a = attached(new A());
        inSystem(() -> {
            world.atomically(() -> {
                runs.incrementAndGet();
                increment(as.get(a.getEntity()));
            });
            assertThat(a.value).isEqualTo(1);
        });
        assertThat(runs).hasValue(1);
    }

    @Test
    void insideAPlainSpaceItIsRefusedAndTheSpaceGoesOn() {
        A a = attached(new A());
        inSpace(() -> {
            increment(a);
            assertRefused(() -> world.atomically(() -> increment(a))).hasMessageContainingAll("atomically", "space");
        });
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void insideAPlainListenerItIsRefusedAndInsideAnAtomicOneItJoins() {
        new RootSystem(world) {
            @ComponentStateIs(State = New)
            void plain(A a) {
                world.atomically(() -> increment(a));
            }

            @ComponentStateIs(State = New, atomic = true)
            void atomic(B b) {
                world.atomically(() -> increment(b));
                assertThat(b.value).isZero();
            }
        };

        assertThat(attached(new B()).value).isEqualTo(1);
        assertThat(attached(new A()).value).isZero();
        assertThat(takeListenerErrors())
                .singleElement()
                .isInstanceOf(MapperException.class)
                .asString()
                .contains("atomic = true");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void atomicListenerRunsAgainAfterAConflict(boolean async) {
        Entity watched = world.createEntity();
        Consumer<Valued> body = component -> {
            boolean present = cs.isIn(watched);
            onFirstRun(() -> cs.attachComponent(watched, new C()));
            as.updateComponent(component, () -> component.value += present ? 10 : 1);
        };
        new RootSystem(world) {
            @ComponentStateIs(State = New, atomic = true)
            void now(A a) {
                body.accept(a);
            }

            @ComponentStateIs(State = New, atomic = true, async = true)
            void later(B b) {
                body.accept(b);
            }
        };

        Valued component = attached(async ? new B() : new A());
        awaitIdle();

        assertThat(runs).hasValue(2);
        assertThat(component.value).isEqualTo(10);
    }

    @Test
    void absenceSeenThroughAnUnattachedSiblingIsValidated() {
        A a = attached(new A());
        C sibling = new C();
        world.atomically(() -> {
            if (!bs.isIn(sibling)) {
                increment(a);
            }
            onFirstRun(() -> entityWith(sibling, new B()));
        });
        assertThat(a.value).isZero();
    }
}
