package dev.eces.core.internal.locking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The seats of a gate. Their number follows the threads that are inside at once, not the threads that ever came. */
final class Seats {
    private static final int PROBES = 8;
    private static final long SWEEP_INTERVAL = TimeUnit.MILLISECONDS.toNanos(20);

    private volatile Seat[] seats = {new Seat(), new Seat(), new Seat(), new Seat()};
    private volatile long lastSweep = System.nanoTime();

    Seat takeAny(Locker locker) {
        while (true) {
            Seat[] current = seats;
            int first = ThreadLocalRandom.current().nextInt(current.length);
            for (int i = 0; i < Math.min(PROBES, current.length); i++) {
                Seat seat = current[(first + i) % current.length];
                if (!seat.isTaken() && seat.tryTake(locker)) {
                    return seat;
                }
            }
            grow(current);
        }
    }

    private synchronized void grow(Seat[] full) {
        if (seats == full) {
            Seat[] larger = Arrays.copyOf(full, full.length * 2);
            for (int i = full.length; i < larger.length; i++) {
                larger[i] = new Seat();
            }
            seats = larger;
        }
    }

    @Nullable
    Seat anyTaken() {
        for (Seat seat : seats) {
            if (seat.isTaken()) {
                return seat;
            }
        }
        return null;
    }

    List<Locker> occupants() {
        List<Locker> occupants = new ArrayList<>();
        for (Seat seat : seats) {
            Locker occupant = seat.isTaken() ? seat.occupant : null;
            if (occupant != null) {
                occupants.add(occupant);
            }
        }
        return occupants;
    }

    /** Returns the other threads that seem to hold a read lock. For error messages only. */
    List<Thread> readersOf(Lockable target) {
        return occupants().stream()
                .filter(occupant -> occupant.thread != Thread.currentThread() && occupant.reads.seemsToHold(target))
                .map(occupant -> occupant.thread)
                .toList();
    }

    /** Frees what threads left behind when they died. The caller must hold no mutex, since freeing takes them. */
    void sweepDeadThreads() {
        long now = System.nanoTime();
        if (now - lastSweep > SWEEP_INTERVAL) {
            lastSweep = now;
            occupants().forEach(Locker::releaseIfDead);
        }
    }
}
