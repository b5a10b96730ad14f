package dev.eces.spring.internal;

import org.springframework.context.SmartLifecycle;

/**
 * The lifecycle phases of a world. Higher ones start later and stop earlier. Below these come the other lifecycles of
 * the application, then the gate that opens and closes the world, and last what the systems depend on.
 */
public final class Phases {
    /** Below the web server's phases, so that the loop ticks before the first request and after the last. */
    public static final int TICKS = SmartLifecycle.DEFAULT_PHASE - 4096;

    /** Where the async calls that requests and ticks have queued are finished. */
    public static final int ASYNC_CALLS = SmartLifecycle.DEFAULT_PHASE - 8192;

    /** So low that the application's other lifecycles can call named worlds when they start and when they stop. */
    public static final int NAMED_WORLDS = Integer.MIN_VALUE / 4;

    private Phases() {}
}
