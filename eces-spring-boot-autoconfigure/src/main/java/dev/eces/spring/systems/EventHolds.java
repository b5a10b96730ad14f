package dev.eces.spring.systems;

import dev.eces.core.spi.ControllerAccess;

/** Holds a world's events for as long as any context that shares it is starting. */
final class EventHolds {
    private final ControllerAccess world;

    // Guarded by this.
    private int holders;

    EventHolds(ControllerAccess world) {
        this.world = world;
    }

    synchronized void hold() {
        holders++;
        world.holdEvents();
    }

    // Delivers under the monitor, or a context that begins to hold meanwhile would have its hold undone.
    synchronized void release() {
        if (--holders == 0) {
            world.releaseEvents();
        }
    }
}
