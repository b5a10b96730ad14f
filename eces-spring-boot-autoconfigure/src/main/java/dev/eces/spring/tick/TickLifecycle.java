package dev.eces.spring.tick;

import dev.eces.core.engine.TickLoop;
import dev.eces.spring.systems.SystemBeans;
import org.springframework.context.SmartLifecycle;

/** Runs the tick loop while the context runs, if there is an {@code EntitySystem} bean. Public only for wiring. */
public final class TickLifecycle implements SmartLifecycle {
    // Below the web server's phases, so that the loop ticks before the first request and after the last.
    private static final int PHASE = DEFAULT_PHASE - 4096;

    private final TickLoop loop;
    private final SystemBeans systems;

    /** Creates the lifecycle of a loop that is not running yet. */
    public TickLifecycle(TickLoop loop, SystemBeans systems) {
        this.loop = loop;
        this.systems = systems;
    }

    /** Starts the loop's thread. Does not block; any thread may call it. */
    @Override
    public void start() {
        if (systems.hasEntitySystem()) {
            loop.start();
        }
    }

    /** Stops the loop. Blocks until the current tick has ended; call it from outside a space. */
    @Override
    public void stop() {
        loop.stop();
    }

    /** Returns whether the loop runs. Never blocks; any thread may call it. */
    @Override
    public boolean isRunning() {
        return loop.isRunning();
    }

    /** Returns the phase. Never blocks; any thread may call it. */
    @Override
    public int getPhase() {
        return PHASE;
    }
}
