package dev.eces.core.internal.locking;

import java.util.concurrent.TimeUnit;

/**
 * Lets short transactions that keep conflicting run one at a time. In the fair queues of the components, a crowd of them
 * would read together, and all but one would then run again. Here they sleep, and a thread that is awake goes first.
 *
 * <p>Nothing depends on it but speed: the transactions lock and validate as ever, and one that has waited here for a
 * moment goes on without its turn. Each instance is one thread's.
 */
public final class Turnstile {
    /** A thread takes turns while more than about one of this many transactions conflicts. */
    private static final int HEAT_OF_A_CONFLICT = 64;

    private static final int MOST_HEAT = 16 * HEAT_OF_A_CONFLICT;
    private static final long LONGEST_TURN = TimeUnit.MILLISECONDS.toNanos(2);

    private final Turn turn;

    private int heat;
    private boolean inside;
    private long since;

    public Turnstile(WorldLocks locks) {
        this.turn = locks.turn;
    }

    /** Called as a transaction begins. Returns whether it is to {@link #enter}. */
    public boolean isHot() {
        return heat > 0 && --heat > HEAT_OF_A_CONFLICT;
    }

    public void noteConflict() {
        heat = Math.min(MOST_HEAT, heat + HEAT_OF_A_CONFLICT);
    }

    /** The thread must hold no lock and no seat. */
    public void enter() {
        if (inside) {
            return;
        }
        inside = turn.take();
        since = System.nanoTime();
    }

    /** A slow transaction would hold up others that it has no conflict with, so its thread stops taking turns. */
    public void leave(boolean wake) {
        if (inside) {
            inside = false;
            heat = System.nanoTime() - since > LONGEST_TURN ? 0 : heat;
            turn.end(wake);
        }
    }
}
