package dev.eces.spring.systems;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;

/**
 * The lifecycle between those that the systems depend on and all others. It puts the systems to work if they had to wait
 * for the former, and sees their last calls end before the former stop.
 */
final class WorldGate implements SmartLifecycle {
    private final ConfigurableApplicationContext context;
    private final SystemBeans systems;
    private final LifecycleOrder order;
    private volatile boolean running;

    WorldGate(ConfigurableApplicationContext context, SystemBeans systems, LifecycleOrder order) {
        this.context = context;
        this.systems = systems;
        this.order = order;
    }

    @Override
    public void start() {
        systems.putToWork();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        if (order.hasDependencies()) {
            systems.settle();
        }
        if (context.isClosed()) {
            // The others hear on, since beans may change the world as they are destroyed.
            systems.retireEach(order::dependsOnALifecycle);
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return order.gatePhase();
    }
}
