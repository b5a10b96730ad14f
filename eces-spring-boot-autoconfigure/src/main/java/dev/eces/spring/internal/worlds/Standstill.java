package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.Stacks;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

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
        List<Thread> threads = threadsToWatch();
        if (threads.isEmpty() || !threads.stream().allMatch(Standstill::standsStill)) {
            lastSeenMoving = System.nanoTime();
        }
        return System.nanoTime() - lastSeenMoving >= MOMENT;
    }

    /** Returns whether something that this world may have called waits for the shutdown. */
    boolean isPossible() {
        return !threadsToWatch().isEmpty();
    }

    /**
     * Returns none unless one of them waits for the shutdown. A thread with no errand, such as a helper in a parallel
     * loop, does not tell its world. If one has asked, any other may be what this world really waits for.
     */
    private List<Thread> threadsToWatch() {
        List<Thread> own = Errand.threadsIn(world);
        if (own.stream().anyMatch(thread -> asks(thread) && Stacks.isCalledByAWorld(thread))) {
            return own;
        }
        List<Thread> unknown =
                Stacks.inAWorldAtExit().filter(Standstill::mayWorkForAnyWorld).toList();
        return unknown.stream().anyMatch(Stacks::isExiting)
                ? Stream.concat(own.stream(), unknown.stream()).toList()
                : List.of();
    }

    // Named worlds borrow the workers, so only the default world has threads of its own for ticks and listeners.
    private static boolean mayWorkForAnyWorld(Thread thread) {
        String name = thread.getName();
        return Errand.hasNone(thread) && !name.equals("eces-tick") && !name.startsWith("eces-listener-");
    }

    private static boolean standsStill(Thread thread) {
        return asks(thread) || Stacks.waitsInAWorld(thread);
    }

    private static boolean asks(Thread thread) {
        return Stacks.isExiting(thread) || Stacks.isIn(thread, NodeLifecycle.class, "destroy");
    }
}
