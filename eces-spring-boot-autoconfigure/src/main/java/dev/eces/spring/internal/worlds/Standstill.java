package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.Stacks;
import java.util.Collection;
import java.util.concurrent.TimeUnit;

/**
 * Tells a shutdown that it waits in vain: the threads of a world are stuck behind the one that asked for the shutdown,
 * which keeps its locks until that is over. Nothing says whose lock a thread waits for, so they count as stuck once
 * they have all been found waiting for a moment. For one wait, on one thread.
 */
final class Standstill {
    private static final long MOMENT = TimeUnit.MILLISECONDS.toNanos(250);

    private final String world;
    private long lastSeenMoving = System.nanoTime();

    Standstill(String world) {
        this.world = world;
    }

    /** To be asked again and again while the wait lasts. */
    boolean holds(Collection<Thread> threads) {
        if (threads.isEmpty() || !hasAnAsker(threads) || !threads.stream().allMatch(Standstill::waits)) {
            lastSeenMoving = System.nanoTime();
        }
        return System.nanoTime() - lastSeenMoving >= MOMENT;
    }

    /** Returns whether code of a world has asked for the shutdown, and waits for it. */
    boolean hasAnAsker(Collection<Thread> threads) {
        return Errand.in(world) != null
                || threads.stream().anyMatch(Stacks::isExiting)
                || Stacks.isAWorldsCallExiting();
    }

    private static boolean waits(Thread thread) {
        return Stacks.waitsInAWorld(thread) || Stacks.isExiting(thread);
    }
}
