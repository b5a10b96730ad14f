package dev.eces.spring.test.shop;

import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import dev.eces.spring.Fixtures.Velocity;
import dev.eces.spring.test.EcesTest;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

class EcesTestTest {
    @Nested
    @EcesTest
    class AllSystems {
        @Autowired
        Mapper<Position> positions;

        @Autowired
        Mapper<Velocity> velocities;

        @Test
        void systemsAndMappersWorkAndAreMetered(
                @Autowired Controller controller, @Autowired SimpleMeterRegistry registry) {
            Entity entity = controller.createEntity();
            positions.attachComponent(entity, new Position(1));
            assertThat(positions).isInstanceOf(ShopBeans.PositionMapper.class);
            assertThat(velocities.isIn(entity)).isTrue();
            assertThat(registry.get("eces.listener.duration")
                            .tag("system", "Launcher")
                            .timer()
                            .count())
                    .isOne();
        }

        @Test
        void testTicksByHand(@Autowired ApplicationContext context, @Autowired Engine engine) {
            engine.update(1);
            assertThat(context.getBean(ShopBeans.ShopMover.class).updates()).isOne();
            assertThat(context.getBeanNamesForType(TickLoop.class)).isEmpty();
        }

        @Test
        void nothingUnrelatedIsLoaded(@Autowired ApplicationContext context) {
            assertThat(context.getBeanNamesForType(ShopBeans.Billing.class)).isEmpty();
            assertThat(context.containsBean("applicationTaskExecutor")).isFalse();
        }
    }

    @Nested
    @EcesTest(
            systems = {ShopBeans.ShopMover.class, Tracker.class},
            properties = "eces.lock-timeout=3s")
    class ChosenSystems {
        @Test
        void onlyTheListedSystemsStartWhetherScannedOrNot(@Autowired Controller controller) {
            assertThat(ControllerAccess.of(controller).systems())
                    .extracting(info -> info.system().getClass().getSimpleName())
                    .containsExactlyInAnyOrder("ShopMover", "Tracker");
            assertThat(ControllerAccess.of(controller).lockTimeout()).hasSeconds(3);
        }
    }

    @Nested
    @EcesTest(systems = ShopBeans.Launcher.class)
    class SpiedSystem {
        @MockitoSpyBean
        ShopBeans.Launcher launcher;

        @Test
        void spySeesTheListenersCall(@Autowired Controller controller) {
            spawn(controller, new Position(1));
            verify(launcher).launch(any());
        }
    }

    @Nested
    @EcesTest
    class MockedEntitySystem {
        @MockitoBean
        ShopBeans.ShopMover mover;

        @Test
        void contextStartsAndTheMockStaysOutOfTheEngine(@Autowired Engine engine) {
            engine.update(1);
            assertThat(engine.getSystems()).isEmpty();
            verifyNoInteractions(mover);
        }
    }

    static class Drift extends IteratingSystem {
        int visits;

        Drift() {
            super(Family.all(Position.class).get());
        }

        @Override
        protected void processEntity(Entity entity, float deltaTime) {
            visits++;
        }
    }

    @Nested
    @EcesTest(systems = {ShopBeans.ShopMover.class, Drift.class})
    class SpiedEntitySystem {
        @MockitoSpyBean
        ShopBeans.ShopMover mover;

        @MockitoSpyBean
        Drift drift;

        @Autowired
        Engine engine;

        @Test
        void spyThatIsNotProcessingIsSkipped() {
            int before = mover.updates();
            mover.setProcessing(false);
            engine.update(1);
            mover.setProcessing(true);
            assertThat(mover.updates()).isEqualTo(before);

            engine.update(7);
            verify(mover).update(7);
        }

        @Test
        void stubbedCheckOfASpyIsFollowed() {
            int before = mover.updates();
            doReturn(false).when(mover).checkProcessing();
            engine.update(1);
            assertThat(mover.updates()).isEqualTo(before);
        }

        @Test
        void spyIsTheSystemInTheEngineAndIteratesItsFamily() {
            Entity entity = spawn(engine.getController(), new Position(1));
            engine.update(1);
            engine.removeEntity(entity);
            verify(drift).processEntity(entity, 1);
            assertThat(drift.visits).isOne();
            assertThat(engine.getSystem(Drift.class)).isSameAs(drift);
        }
    }

    static class Secretive extends RootSystem {
        private int heard;

        @ComponentStateIs
        private void hear(Position position) {
            heard++;
        }

        @Transactional
        public void advised() {}

        int heard() {
            return heard;
        }
    }

    @EnableTransactionManagement
    static class Advice {}

    @Nested
    @EcesTest(systems = Secretive.class)
    @Import(Advice.class)
    class SpiedAndProxiedSystem {
        @MockitoSpyBean
        Secretive system;

        @Test
        void listenerThatTheProxyCannotInterceptRunsOnTheSpy(@Autowired Controller controller) {
            spawn(controller, new Position(1));
            assertThat(system.heard()).isOne();
        }
    }
}
