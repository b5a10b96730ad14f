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
    private static final int KEPT_SEATS = 64;
    private static final long SHRINK_DELAY = TimeUnit.SECONDS.toNanos(1);
    private static final long SWEEP_INTERVAL = TimeUnit.MILLISECONDS.toNanos(20);

    private volatile Seat[] seats = {new Seat(), new Seat(), new Seat(), new Seat()};
    private volatile long lastSweep = System.nanoTime();
    private volatile long lastGrowth;

    Seat takeAny(Locker locker) {
        while (true) {
            Seat[] current = seats;
            for (int i = 0; i < PROBES; i++) {
                Seat seat = current[ThreadLocalRandom.current().nextInt(current.length)];
                if (!seat.isTaken() && seat.tryTake(locker)) {
                    return seat;
                }
            }
            growIfCrowded(current);
        }
    }

    private synchronized void growIfCrowded(Seat[] probed) {
        if (seats == probed && Arrays.stream(probed).filter(Seat::isTaken).count() * 2 >= probed.length) {
            Seat[] larger = Arrays.copyOf(probed, probed.length * 2);
            for (int i = probed.length; i < larger.length; i++) {
                larger[i] = new Seat();
            }
            seats = larger;
            lastGrowth = System.nanoTime();
        }
    }

    /** Every claim on the world looks at every seat, so those that a burst of threads has left must go again. */
    void shrinkAfterABurst() {
        if (count() > KEPT_SEATS && System.nanoTime() - lastGrowth > SHRINK_DELAY) {
            shrink();
        }
    }

    private synchronized void shrink() {
        List<Seat> kept = new ArrayList<>();
        for (Seat seat : seats) {
            if (kept.size() < KEPT_SEATS || !seat.tryRetire()) {
                kept.add(seat);
            }
        }
        seats = kept.toArray(new Seat[0]);
    }

    int count() {
        return seats.length;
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

    /** The caller must not change the array. */
    Seat[] all() {
        return seats;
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
