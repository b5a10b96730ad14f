package dev.eces.core.contract.listeners;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;
import static dev.eces.core.contract.support.Components.valued;
import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static dev.eces.core.contract.support.Task.elsewhere;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.annotations.HasNotComponent;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.Components.Valued;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.exceptions.MapperException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventTest extends EngineFixture {

    @Test
    void listenerHearsItsStateAndByDefaultEveryState() {
        new RootSystem(world) {
            @ComponentStateIs
            void any(A a) {
                log.add("any");
            }

            @ComponentStateIs(State = Updated)
            void onUpdate(A a) {
                log.add("updated");
            }
        };
        A a = attached(new A());
        increment(a);
        as.detachComponent(a);
        assertThat(log).containsExactly("any", "any", "updated", "any");
    }

    @Test
    void listenerOnABaseClassHearsSubclassesWhateverTheirSlot() {
        new RootSystem(world) {
            @ComponentStateIs
            void base(Valued component) {
                log.add(component.getClass().getSimpleName());
            }

            @ComponentStateIs
            void subclass(Circle circle) {
                log.add("only circles");
            }
        };
        attached(new A());
        attached(new Shape());
        attached(new Circle());
        assertThat(log).containsExactly("A", "Shape", "Circle", "only circles");
    }

    @Test
    void eachUpdateCallRaisesAnEventBetweenNewAndDestroyed() {
        Recorder recorder = new Recorder(world);
        A a = new A();
        Entity entity = world.createEntity();
        inSpace(() -> {
            increment(a);
            as.attachComponent(entity, a);
            increment(a);
        });
        inSpace(() -> {
            as.detachComponent(entity);
            increment(a);
        });
        increment(a);
        assertThat(recorder.take()).containsExactly(created(a), updated(a), updated(a), updated(a), destroyed(a));
    }

    @Test
    void componentThatMovesInOneCommitLeavesBeforeItArrives() {
        A a = attached(new A());
        Recorder recorder = new Recorder(world);
        inSpace(() -> {
            as.attachComponent(world.createEntity(), a);
            as.detachComponent(a);
        });
        assertThat(recorder.take()).containsExactly(destroyed(a), created(a));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void destroyedListenerGetsTheVeryInstanceIntactOnce(boolean inTick) {
        A taken = attached(valued(new A(), 1));
        A kept = valued(new A(), 2);
        B alsoKept = valued(new B(), 3);
        Entity whole = entityWith(kept, alsoKept);
        Recorder recorder = new Recorder(world);
        Runnable changes = () -> {
            taken.getEntity().remove(A.class);
            engine.removeEntity(whole);
        };

        if (inTick) {
            inSystem(changes);
        } else {
            changes.run();
        }

        assertThat(recorder.take()).containsExactlyInAnyOrder(destroyed(taken), destroyed(kept), destroyed(alsoKept));
        assertThat(List.of(taken.value, kept.value, alsoKept.value)).containsExactly(1, 2, 3);
        assertThat(whole.getComponents()).containsExactlyInAnyOrder(kept, alsoKept);
    }

    @Test
    void absentComponentsRaiseNothing() {
        A a = attached(new A());
        Entity other = entityWith(new C());
        Recorder recorder = new Recorder(world);
        world.removeEntity(a.getEntity());
        bs.detachComponent(other);
        assertThat(recorder.take()).containsExactly(destroyed(a));
    }

    @Test
    void listenersRunByPriorityThenRegistrationThenName() {
        new RootSystem(world) {
            @ComponentStateIs(priority = Integer.MAX_VALUE)
            void last(A a) {
                log.add("5");
            }

            @ComponentStateIs
            void z(A a) {
                log.add("3");
            }

            @ComponentStateIs(State = New)
            void y(Component component) {
                log.add("2");
            }
        };
        new RootSystem(world) {
            @ComponentStateIs
            void a(A a) {
                log.add("4");
            }

            @ComponentStateIs(priority = Integer.MIN_VALUE)
            void first(A a) {
                log.add("1");
            }
        };
        attached(new A());
        assertThat(log).containsExactly("1", "2", "3", "4", "5");
    }

    @Test
    void allFiltersMustPass() {
        new RootSystem(world) {
            @ComponentStateIs(State = New)
            @HasComponent(component = B.class)
            @HasComponent(component = Circle.class)
            @HasNotComponent(component = C.class)
            @HasNotComponent(component = D.class)
            void on(A a) {
                log.add("entity " + a.getId());
            }
        };
        entityWith(new A(), new B(), new Circle());
        entityWith(new A(), new B(), new Square());
        entityWith(new A(), new Circle());
        entityWith(new A(), new B(), new Circle(), new C());
        entityWith(new A(), new B(), new Circle(), new D());
        assertThat(log).containsExactly("entity 0");
    }

    @Test
    void filtersAreTestedJustBeforeEachCall() {
        new RootSystem(world) {
            @ComponentStateIs(priority = 1)
            void attach(A a) {
                bs.attachComponent(a, new B());
            }

            @ComponentStateIs(priority = 2)
            @HasComponent(component = B.class)
            void with(A a) {
                log.add("with");
            }

            @ComponentStateIs(priority = 2)
            @HasNotComponent(component = B.class)
            void without(A a) {
                log.add("without");
            }
        };
        attached(new A());
        assertThat(log).containsExactly("with");
    }

    @Test
    void callHasASpaceOfItsOwnAndAReadLockOnTheClosingThread() {
        Thread closing = Thread.currentThread();
        List<Task<Object>> writers = new ArrayList<>();
        new RootSystem(world) {
            @ComponentStateIs(State = New)
            void on(A a) {
                assertThat(Thread.currentThread()).isSameAs(closing);
                writers.add(elsewhere(() -> increment(a)).blocked());
                inSpace(() -> bs.attachComponent(a, new B()));
                assertThat(bs.isIn(a)).isFalse();
            }
        };
        A a = attached(new A());
        writers.get(0).join();
        assertThat(bs.isIn(a)).isTrue();
    }

    @Test
    void threadsThatCommitAtOnceCallAListenerAtOnce() {
        CyclicBarrier bothInside = new CyclicBarrier(2);
        new RootSystem(world) {
            @ComponentStateIs
            void meet(A a) throws Exception {
                bothInside.await(10, TimeUnit.SECONDS);
                log.add("met");
            }
        };
        onThreads(2, thread -> attached(new A()));
        assertThat(log).hasSize(2);
    }

    @Test
    void raisedEventsJoinTheEndOfTheQueue() {
        A first = attached(new A());
        A second = attached(new A());
        BiConsumer<String, A> answer = (name, a) -> {
            log.add(name + a.getId());
            if (a == first) {
                increment(second);
            }
        };
        new RootSystem(world) {
            @ComponentStateIs
            void x(A a) {
                answer.accept("x", a);
            }

            @ComponentStateIs
            void y(A a) {
                answer.accept("y", a);
            }
        };
        increment(first);
        assertThat(log).containsExactly("x0", "y0", "x1", "y1", "x1", "y1");
    }

    @Test
    void throwingListenerCommitsNothingAndTheHandlerIsToldEverything() {
        List<Object> told = new ArrayList<>();
        use(settings().errorHandler((system, method, event, component, exception) -> {
            Collections.addAll(told, system, method.getName(), event, component, exception);
            attached(new C());
        }));
        IOException checked = new IOException("checked");
        RootSystem system = new RootSystem(world) {
            @ComponentStateIs
            void fails(A a) throws IOException {
                increment(a);
                attached(new B());
                throw checked;
            }

            @ComponentStateIs(priority = 1)
            void next(A a) {
                log.add("still called");
            }
        };

        A a = attached(new A());

        assertThat(told).containsExactly(system, "fails", New, a, checked);
        assertThat(a.value).isZero();
        assertThat(log).containsExactly("still called");
        assertThat(engine.getEntities()).hasSize(2).noneMatch(bs::isIn).anyMatch(cs::isIn);
    }

    @Test
    void failedCommitOfAListenerGoesToTheHandler() {
        new RootSystem(world) {
            @ComponentStateIs
            void duplicate(A a) {
                as.attachComponent(a, new A());
            }
        };
        A a = attached(new A());
        assertThat(takeListenerErrors()).singleElement().isInstanceOf(MapperException.class);
        assertThat(as.get(a.getEntity())).isSameAs(a);
    }

    @Test
    void defaultHandlerLogsAtErrorLevel() {
        use(Controller.builder());
        new RootSystem(world) {
            @ComponentStateIs
            void fails(Circle circle) {
                throw boom;
            }
        };
        assertThat(Logs.during(() -> attached(new Circle()))).contains("ERROR", "fails", "New", "Circle", "boom");
    }
}
