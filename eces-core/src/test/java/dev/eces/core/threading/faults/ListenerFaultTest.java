package dev.eces.core.threading.faults;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Family;
import dev.eces.core.MapperSpace;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.WorldObserver;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults in the code that is told of changes: listeners, the error handler and observers. */
class ListenerFaultTest extends FaultFixture {

    static Stream<Arguments> kindsAndFaults() {
        return Stream.of(ListenerKind.values())
                .flatMap(kind -> Stream.of(Fault.values()).map(fault -> Arguments.of(kind, fault)));
    }

    @ParameterizedTest
    @MethodSource("kindsAndFaults")
    void listenerThatThrowsCommitsNothingAndHearsTheNextEvents(ListenerKind kind, Fault fault) {
        kind.listen(world, heard -> {
            // An async listener has no space, so this is one that it leaves open; the others join their own.
            world.startMapperSpace();
            readCreateAndQueue();
            fault.strike();
        });
        // Registered anew, it runs after the listener that throws.
        world.removeSystem(Recorder.class);
        recorder = new Recorder(world);
        A next = new A();

        increment(a);
        inSystem(() -> entity.add(next));
        awaitIdle();

        assertThat(takeListenerErrors()).hasSize(3).hasOnlyElementsOfType(fault.type);
        assertThat(recorder.take()).containsExactly(updated(a), destroyed(a), created(next));
        assertNothingWasCommitted();
        assertSurvived();
    }

    @ParameterizedTest
    @MethodSource("kindsAndFaults")
    void jobOfAListenerThatThrowsGoesToTheHandler(ListenerKind kind, Fault fault) {
        kind.listen(world, heard -> bs.updateComponent(b, fault::strike));

        increment(a);
        awaitIdle();

        assertThat(takeListenerErrors()).singleElement().isInstanceOf(fault.type);
        assertThat(recorder.take()).containsExactly(updated(a), updated(b));
        assertSurvived();
    }

    @ParameterizedTest
    @MethodSource("kindsAndFaults")
    void errorHandlerThatThrowsInAnOpenSpaceIsLoggedAndStopsNothing(ListenerKind kind, Fault fault) {
        AtomicInteger told = new AtomicInteger();
        use(settings().errorHandler((system, method, event, component, exception) -> {
            told.incrementAndGet();
            world.startMapperSpace();
            readCreateAndQueue();
            fault.strike();
        }));
        kind.listen(world, heard -> {
            throw boom;
        });

        String logged = Logs.during(() -> {
            increment(a);
            increment(a);
            awaitIdle();
        });

        assertThat(told).hasValue(2);
        assertThat(logged).contains(fault.type.getName(), "boom");
        assertNothingWasCommitted();
        assertSurvived();
    }

    @EachFault
    void entityListenerThatThrowsLeavesTheChangeAndTheOtherListeners(Fault fault) {
        Family withC = Family.all(C.class).get();
        engine.addEntityListener(withC, new Watcher(added -> fault.strike(), removed -> fault.strike()));
        engine.addEntityListener(withC, Watcher.logging("later", log));
        C c = new C();

        assertStrikes(fault, () -> cs.attachComponent(entity, c));
        assertStrikes(fault, () -> entity.remove(C.class));
        assertStrikes(fault, () -> inSystem(() -> entity.add(c)));
        assertStrikes(fault, () -> world.atomically(() -> cs.detachComponent(entity)));

        assertThat(log).containsExactly("later+0", "later-0", "later+0", "later-0");
        assertThat(recorder.take()).containsExactly(created(c), destroyed(c), created(c), destroyed(c));
        assertSurvived();
    }

    @EachFault
    void entityListenerThatThrowsOnTheThreadOfAnAsyncListenerGoesToTheHandler(Fault fault) {
        engine.addEntityListener(Family.all(C.class).get(), Watcher.onAdded(added -> fault.strike()));
        ListenerKind.ASYNC.listen(world, heard -> entity.add(new C()));

        increment(a);
        awaitIdle();

        assertThat(takeListenerErrors()).singleElement().isInstanceOf(fault.type);
        assertThat(cs.isIn(entity)).isTrue();
        assertSurvived();
    }

    @EachFault
    void observerThatThrowsFromEveryMethodChangesNothing(Fault fault) {
        Set<String> struck = ConcurrentHashMap.newKeySet();
        ControllerAccess.of(world).observe((WorldObserver) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {WorldObserver.class}, (proxy, method, arguments) -> {
                    struck.add(method.getName());
                    return fault.strike();
                }));

        String logged = Logs.during(() -> {
            Task<Object> writer;
            try (MapperSpace space = world.startMapperSpace()) {
                as.get(entity);
                writer = Task.elsewhere(() -> increment(a)).blocked();
            }
            writer.join();
            world.atomically(() -> {
                if (!cs.isIn(entity)) {
                    Task.elsewhere(() -> entity.add(new C())).join();
                }
                increment(b);
            });
            assertSurvived();
            EntitySystem failing = new EntitySystem() {
                @Override
                public void update(float deltaTime) {
                    throw new IllegalStateException("the system's own");
                }
            };
            engine.addSystem(failing);
            assertThatThrownBy(() -> engine.update(1)).hasMessage("the system's own");
            engine.removeSystem(failing);
            try (TickLoop alwaysLate = new TickLoop(engine, Duration.ofNanos(1))) {
                alwaysLate.start();
                await().pollInterval(Duration.ofMillis(2)).until(() -> struck.contains("ticksDropped"));
                struck.remove("ticked");
                await().pollInterval(Duration.ofMillis(2)).until(() -> struck.contains("ticked"));
            }
        });

        assertThat(List.of(a.value, b.value)).containsOnly(1);
        assertThat(logged).contains(fault.type.getName());
        assertThat(Stream.of(WorldObserver.class.getMethods()).map(Method::getName))
                .isSubsetOf(struck);
    }
}
