package dev.eces.core.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who is in a world at one moment. It has no times, so that the world reads no clock for it: compare two.
 *
 * @param turn tells one exclusive hold from the next; negative while no thread has the world to itself
 * @param system the class of the system whose turn it is, with the listeners that it sets off
 * @param holders the thread that has the world to itself, or else those that hold locks in it
 * @param tick how the tick's latest request for the world stands
 * @param turnsOfTicks how often ticks have got the world
 */
public record Occupancy(long turn, @Nullable Class<?> system, List<Thread> holders, Tick tick, long turnsOfTicks) {

    /** How a tick's request for the world stands. */
    public enum Tick {
        /** It got the world, or none has asked. */
        SERVED,
        /** It is waiting. */
        WAITING,
        /** It gave up, and no tick has asked since. */
        GAVE_UP
    }

    /** Returns whether one thread has the world to itself. */
    public boolean isExclusive() {
        return turn >= 0;
    }
}
