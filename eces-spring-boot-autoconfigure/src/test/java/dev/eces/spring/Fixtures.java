package dev.eces.spring;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesEndpointAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesMetricsAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesTickAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesWorldsAutoConfiguration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.SmartLifecycle;

/** The components, systems and helpers that the tests share. */
public final class Fixtures {
    private Fixtures() {}

    public static ApplicationContextRunner runner() {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        EcesAutoConfiguration.class,
                        EcesTickAutoConfiguration.class,
                        EcesWorldsAutoConfiguration.class,
                        EcesMetricsAutoConfiguration.class,
                        EcesEndpointAutoConfiguration.class));
    }

    public static Entity spawn(ApplicationContext context, Component component) {
        return spawn(context.getBean(Controller.class), component);
    }

    @SuppressWarnings("unchecked")
    public static <C extends Component> Entity spawn(Controller controller, C component) {
        Entity entity = controller.createEntity();
        controller.getMapper((Class<C>) component.getClass()).attachComponent(entity, component);
        return entity;
    }

    public static ConditionFactory soon() {
        return Awaitility.await().atMost(1, TimeUnit.MINUTES).pollInterval(5, TimeUnit.MILLISECONDS);
    }

    public static void pass(CountDownLatch latch) {
        try {
            if (!latch.await(20, TimeUnit.SECONDS)) {
                throw new AssertionError("The latch stayed shut");
            }
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        }
    }

    @ComponentBelongsTo(system = Tracker.class)
    public static class Position extends Component {
        public int x;

        public Position(int x) {
            this.x = x;
        }
    }

    public static class Velocity extends Component {}

    public static class Tracker extends RootSystem {
        private final List<Integer> heard = new CopyOnWriteArrayList<>();

        public Tracker(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New)
        public void onPosition(Position position) {
            heard.add(position.x);
        }

        public List<Integer> heard() {
            return heard;
        }
    }

    /** A lifecycle of the default phase, as most clients are. */
    public static class Client implements SmartLifecycle {
        private final AtomicInteger served = new AtomicInteger();
        private final AtomicInteger refused = new AtomicInteger();
        private volatile boolean running;

        public void send() {
            (running ? served : refused).incrementAndGet();
        }

        public int served() {
            return served.get();
        }

        public int refused() {
            return refused.get();
        }

        @Override
        public void start() {
            running = true;
        }

        @Override
        public void stop() {
            running = false;
        }

        @Override
        public boolean isRunning() {
            return running;
        }
    }

    public static class Mover extends EntitySystem {
        private final AtomicInteger updates = new AtomicInteger();

        @Override
        public void update(float deltaTime) {
            updates.incrementAndGet();
        }

        public int updates() {
            return updates.get();
        }
    }
}
