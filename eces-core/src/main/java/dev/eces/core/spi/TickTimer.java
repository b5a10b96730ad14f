package dev.eces.core.spi;

/** Lends threads to tick loops, for a container that has more worlds than it should have threads. */
@FunctionalInterface
public interface TickTimer {

    /**
     * Runs a task once, on another thread, when a delay has passed. The task may block for long. Returns what cancels it
     * unless it has begun.
     */
    Runnable schedule(long delayNanos, Runnable task);
}
