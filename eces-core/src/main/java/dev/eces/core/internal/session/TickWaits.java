package dev.eces.core.internal.session;

/** How a world's ticks fare in getting it. Ticks run one at a time, so there is one writer. */
final class TickWaits {
    private long nanos;

    /** Takes the world for a system, or throws. */
    void takeTurn(Session session) {
        long before = session.locker.waitedToOwn();
        try {
            session.turns.begin();
        } finally {
            nanos += session.locker.waitedToOwn() - before;
        }
    }

    long nanos() {
        return nanos;
    }
}
