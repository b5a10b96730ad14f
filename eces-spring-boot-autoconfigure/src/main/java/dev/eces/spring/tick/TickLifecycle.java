package dev.eces.spring.tick;

import dev.eces.core.engine.TickLoop;
import dev.eces.spring.internal.SystemRoster;
import org.springframework.context.SmartLifecycle;

/** Runs the tick loop while the context runs, if there is an {@code EntitySystem} bean. */
final class TickLifecycle implements SmartLifecycle {
    // Below the web server's phases, so that the loop ticks before the first request and after the last.
    private static final int PHASE = DEFAULT_PHASE - 4096;

    private final TickLoop loop;
    private final SystemRoster systems;

    TickLifecycle(TickLoop loop, SystemRoster systems) {
        this.loop = loop;
        this.systems = systems;
    }

    @Override
    public void start() {
        if (systems.hasEntitySystem()) {
            loop.start();
        }
    }

    @Override
    public void stop() {
        loop.stop();
    }

    @Override
    public boolean isRunning() {
        return loop.isRunning();
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
