package dev.eces.core.contract.spi;

import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Heard;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.SystemInfo;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ControllerAccessTest extends EngineFixture {

    class Named extends RootSystem {
        Named() {
            super(world);
        }

        @ComponentStateIs(State = New, priority = 3)
        void on(A a) {
            log.add("real listener");
        }
    }

    class Ticking extends EntitySystem {
        @Override
        public void update(float deltaTime) {
            log.add("real update");
        }

        @ComponentStateIs(State = New)
        void on(A a) {
            log.add("real listener");
        }
    }

    class Proxy {
        void on(A a) {
            log.add("proxy listener of " + a.getId());
        }

        void update(float deltaTime) {
            log.add("proxy update " + deltaTime);
        }
    }

    private final List<Method> resolved = new ArrayList<>();

    private SystemBinding.Call throughProxy(Method method) {
        resolved.add(method);
        try {
            return new SystemBinding.Call(
                    new Proxy(), Proxy.class.getDeclaredMethod(method.getName(), method.getParameterTypes()));
        } catch (NoSuchMethodException e) {
            throw new AssertionError("Asked for " + method, e);
        }
    }

    private ControllerAccess access() {
        return ControllerAccess.of(world);
    }

    @Test
    void heldEventsReachListenersRegisteredLaterInOrderAndOnce() {
        access().releaseEvents();
        access().holdEvents();
        Recorder early = new Recorder(world);
        A a = attached(new A());
        elsewhere(() -> increment(a)).join();
        a.getEntity().remove(A.class);
        new RootSystem(world) {
            @ComponentStateIs(State = New)
            void answer(A heard) {
                bs.attachComponent(heard, new B());
            }

            @ComponentStateIs(async = true)
            void later(A heard) {
                log.add("async");
            }
        };
        assertThat(early.take()).isEmpty();

        access().releaseEvents();
        access().releaseEvents();
        awaitIdle();

        assertThat(early.take()).containsExactly(created(a), updated(a), destroyed(a), created(bs.get(a.getEntity())));
        assertThat(log).hasSize(3);
        C c = attached(new C());
        assertThat(early.take()).containsExactly(created(c));
    }

    @Test
    void eventsAreHeldThoughNobodyListensYetAndViewsAreNot() {
        access().holdEvents();
        A a = attached(new A());
        increment(a);
        assertThat(engine.getEntitiesFor(WITH_A)).hasSize(1);

        Recorder late = new Recorder(world);
        access().releaseEvents();
        assertThat(late.take()).containsExactly(created(a), updated(a));
    }

    @Test
    void releaseDuringCommitsKeepsEachThreadsOrderAndLosesNothing() {
        Recorder recorder = new Recorder(world);
        access().holdEvents();
        List<Heard> expected = new ArrayList<>();
        Gate halfway = new Gate();
        Task<Object> writer = elsewhere(() -> {
            for (int i = 0; i < 10_000; i++) {
                expected.add(created(attached(new A())));
                if (i == 1_000) {
                    halfway.open();
                }
            }
        });
        halfway.pass();
        access().releaseEvents();
        writer.join();
        assertThat(recorder.take()).isEqualTo(expected);
    }

    @Test
    void boundListenerIsCalledThroughItsBindingWhichIsAskedOnce() throws Exception {
        access().bind(new Named(), this::throughProxy);
        attached(new A());
        attached(new A());

        assertThat(log).containsExactly("proxy listener of 0", "proxy listener of 1");
        assertThat(resolved).containsExactly(Named.class.getDeclaredMethod("on", A.class));
    }

    @Test
    void bindingOfAnEntitySystemCoversItsUpdateAndEndsWithItsRemoval() {
        Ticking system = new Ticking();
        access().bind(system, this::throughProxy);
        for (int round = 0; round < 2; round++) {
            engine.addSystem(system);
            engine.update(2);
            attached(new A());
            engine.removeSystem(system);
        }

        assertThat(log).containsExactly("proxy update 2.0", "proxy listener of 0", "real update", "real listener");
        assertThat(resolved).hasSize(2).allMatch(method -> method.getDeclaringClass() == Ticking.class);
    }

    @Test
    void defaultControllerScopesNestAndBelongToOneThread() {
        class Bare extends RootSystem {
            Controller owner() {
                controller.removeSystem(Bare.class);
                return controller;
            }
        }
        Controller other = worlds.create();

        try (ControllerAccess.Scope outer = access().defaultOnThisThread()) {
            ControllerAccess.Scope inner = ControllerAccess.of(other).defaultOnThisThread();
            assertThat(new Bare().owner()).isSameAs(other);
            inner.close();
            inner.close();
            assertThat(new Bare().owner()).isSameAs(world);
            assertThat(Task.computing(() -> new Bare().owner()).join()).isSameAs(Controller.getDefaultController());
        }
        assertThat(new Bare().owner()).isSameAs(Controller.getDefaultController());
    }

    @Test
    void offeredErrorHandlerYieldsToOneFromTheBuilder() {
        for (Controller controller : List.of(world, worlds.create(Controller.builder()))) {
            ControllerAccess.of(controller)
                    .offerErrorHandler((system, method, event, component, e) -> log.add("offered"));
            new RootSystem(controller) {
                @ComponentStateIs
                void fails(A a) {
                    throw boom;
                }
            };
            controller.createEntity().add(new A());
        }
        assertThat(takeListenerErrors()).containsExactly(boom);
        assertThat(log).containsExactly("offered");
    }

    @Test
    void lockTimeoutIsTheBuildersOrThirtySeconds() {
        assertThat(access().lockTimeout()).isEqualTo(LONG);
        assertThat(ControllerAccess.of(worlds.track(new Controller())).lockTimeout())
                .isEqualTo(Duration.ofSeconds(30));
    }

    @Test
    void systemsAreListedInRegistrationOrderWithTheirListeners() {
        Ticking ticking = new Ticking();
        engine.addSystem(ticking);
        Named named = new Named();
        access().bind(named, this::throughProxy);

        assertThat(access().systems()).extracting(SystemInfo::system).containsExactly(ticking, named);
        ListenerInfo listener = access().systems().get(1).listeners().get(0);
        assertThat(listener.systemType()).isEqualTo(Named.class);
        assertThat(listener.method().getDeclaringClass()).isEqualTo(Named.class);
        assertThat(listener.componentType()).isEqualTo(A.class);
        assertThat(listener.settings().priority()).isEqualTo(3);

        engine.removeAllSystems();
        assertThat(access().systems())
                .singleElement()
                .extracting(SystemInfo::listeners)
                .isEqualTo(List.of(listener));
    }

    @Test
    void countsGoByExactClassAndRememberClassesThatLeft() {
        entityWith(new Circle(), new A());
        entityWith(new Circle());
        world.removeEntity(entityWith(new Square()));
        new Entity().add(new B());

        assertThat(access().entityCount()).isEqualTo(2);
        assertThat(access().componentCount(Circle.class)).isEqualTo(2);
        assertThat(access().componentCount(Shape.class)).isZero();
        assertThat(access().componentCounts()).isEqualTo(Map.of(Circle.class, 2L, A.class, 1L, Square.class, 0L));
    }

    @Test
    void pagesRunInIdOrderOverGapsAndHoldNobodyUp() {
        List<Entity> expected = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            Entity entity = world.createEntity();
            if (i > 100 && i < 9_000) {
                world.removeEntity(entity);
            } else if (i % 3 == 0) {
                expected.add(entity.add(new A()));
            }
        }
        List<Entity> paged = new ArrayList<>();

        whileAnotherThreadIsIn(engine::exclusively, () -> {
            List<Entity> page = access().entitiesAfter(-1, 7, WITH_A::matches);
            while (!page.isEmpty()) {
                assertThat(page).hasSizeLessThanOrEqualTo(7);
                paged.addAll(page);
                page = access().entitiesAfter(paged.get(paged.size() - 1).getId(), 7, WITH_A::matches);
            }
        });

        assertThat(paged).isEqualTo(expected);
        assertThat(access().entitiesAfter(Long.MAX_VALUE, 7, entity -> true)).isEmpty();
        assertThat(access().entitiesAfter(Long.MIN_VALUE, 1, entity -> true)).containsExactly(expected.get(0));
        assertThat(access().entitiesAfter(-1, 0, entity -> true)).isEmpty();
    }
}
