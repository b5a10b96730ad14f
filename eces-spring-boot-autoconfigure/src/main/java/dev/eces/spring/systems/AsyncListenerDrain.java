package dev.eces.spring.systems;

import dev.eces.spring.internal.Phases;
import org.springframework.context.SmartLifecycle;

/** Lets the async calls that requests and ticks have queued finish while the application's lifecycles still run. */
final class AsyncListenerDrain implements SmartLifecycle {
    private final SystemBeans systems;
    private volatile boolean running;

    AsyncListenerDrain(SystemBeans systems) {
        this.systems = systems;
    }

    @Override
    public void start() {
        systems.resume();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        systems.pause();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return Phases.ASYNC_CALLS;
    }
}
