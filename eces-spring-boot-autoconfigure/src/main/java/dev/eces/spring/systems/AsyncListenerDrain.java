package dev.eces.spring.systems;

import org.springframework.context.SmartLifecycle;

/** Lets queued async listeners finish while the beans that they use are still running. */
final class AsyncListenerDrain implements SmartLifecycle {
    // Lower phases stop later: this one follows the web server and the tick loop.
    private static final int PHASE = DEFAULT_PHASE - 8192;

    private final ContextWorld world;
    private volatile boolean running;

    AsyncListenerDrain(ContextWorld world) {
        this.world = world;
    }

    @Override
    public void start() {
        world.resume();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        world.drain();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
