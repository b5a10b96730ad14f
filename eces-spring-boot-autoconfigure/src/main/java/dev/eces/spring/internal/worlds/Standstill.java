package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.Stacks;
import java.util.concurrent.TimeUnit;

/**
 * Tells a shutdown that it waits in vain: a tick, listener or transaction of a world has asked for it and keeps its
 * locks meanwhile, and all else that runs for that world waits for a lock. Nothing says whose lock that is, so this
 * must have held for a moment. For one wait, on one thread.
 */
final class Standstill {
    private static final long MOMENT = TimeUnit.MILLISECONDS.toNanos(250);

    private final String world;
    private long lastSeenMoving = System.nanoTime();

    Standstill(String world) {
        this.world = world;
    }

    /** To be asked again and again while the wait lasts. */
    boolean holds() {
        if (!isPossible() || !Errand.threadsIn(world).stream().allMatch(Standstill::standsStill)) {
            lastSeenMoving = System.nanoTime();
        }
        return System.nanoTime() - lastSeenMoving >= MOMENT;
    }

    /**
     * Returns whether something that this world may have called waits for the shutdown. A thread with no errand, such as
     * a helper in a parallel loop, does not tell its world, so it counts for each.
     */
    boolean isPossible() {
        return Errand.threadsIn(world).stream().anyMatch(thread -> asks(thread) && Stacks.isCalledByAWorld(thread))
                || Stacks.exitingInAWorld().anyMatch(Errand::hasNone);
    }

    private static boolean standsStill(Thread thread) {
        return asks(thread) || Stacks.waitsInAWorld(thread);
    }

    private static boolean asks(Thread thread) {
        return Stacks.isExiting(thread) || Stacks.isIn(thread, NodeLifecycle.class, "destroy");
    }
}
