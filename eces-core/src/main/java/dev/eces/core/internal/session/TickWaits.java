package dev.eces.core.internal.session;

import dev.eces.core.spi.Occupancy;

/** How a world's ticks fare in getting it. Ticks run one at a time, so there is one writer. */
final class TickWaits {
    private long nanos;
    private volatile Occupancy.Tick state = Occupancy.Tick.SERVED;
    private volatile long turns;

    /** Takes the world for a system, or throws. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
    void takeTurn(Session session) {
        long before = session.locker.waitedToOwn();
        Occupancy.Tick outcome = Occupancy.Tick.GAVE_UP;
        state = Occupancy.Tick.WAITING;
        try {
            session.turns.begin();
            outcome = Occupancy.Tick.SERVED;
            turns++;
        } finally {
            state = outcome;
            nanos += session.locker.waitedToOwn() - before;
        }
    }

    long nanos() {
        return nanos;
    }

    Occupancy.Tick state() {
        return state;
    }

    long turns() {
        return turns;
    }
}
