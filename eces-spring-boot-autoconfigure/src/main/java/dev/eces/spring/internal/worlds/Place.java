package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.Stacks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Orders all that happens under one name on this node. Calls share the place, and one change at a time (opening, closing,
 * creating, deleting) has it to itself. A change keeps new calls waiting, so none sees a world that is half there.
 */
final class Place {
    private static final long LOOK_AGAIN_MILLIS = 100;

    final String name;
    final Executor calls;
    final Executor changes;

    /** The requests that have been let in and not ended. Guarded by the node's map. */
    int requests;

    // Written only by the change that has the place.
    volatile @Nullable OpenWorld world;
    volatile @Nullable Setback setback;
    volatile WorldStorage.@Nullable Keeping opening;
    volatile @Nullable Thread inLifeCycle;

    /** Rises when the world leaves this node. A request from before must not bring it back. */
    private volatile int tenure;

    // Guarded by this.
    private final List<Thread> callers = new ArrayList<>(2);
    private boolean changing;
    private long lastCall = System.nanoTime();

    /** How a request was let in. */
    enum Entry {
        AS_A_CALL,
        AS_A_CHANGE,
        NOT_AT_ALL
    }

    Place(String name, Executor calls, Executor changes) {
        this.name = name;
        this.calls = calls;
        this.changes = changes;
    }

    int tenure() {
        return tenure;
    }

    synchronized void endTenure() {
        tenure = tenure + 1;
        notifyAll();
    }

    /** Lets a call in if the world is fit for it. Otherwise the thread gets the place, to make it so. */
    synchronized Entry enter(BooleanSupplier wanted) {
        if (!awaitNoChange(wanted)) {
            return Entry.NOT_AT_ALL;
        }
        OpenWorld open = world;
        if (open != null && open.stopReason() == null) {
            callers.add(Thread.currentThread());
            return Entry.AS_A_CALL;
        }
        changing = true;
        return Entry.AS_A_CHANGE;
    }

    synchronized boolean hasThisCaller() {
        return callers.contains(Thread.currentThread());
    }

    /** Ends the current thread's call, unless it has ended. */
    synchronized void leave() {
        if (callers.remove(Thread.currentThread())) {
            lastCall = System.nanoTime();
            if (changing) {
                notifyAll();
            }
        }
    }

    synchronized boolean beginChange(BooleanSupplier wanted) {
        if (!awaitNoChange(wanted)) {
            return false;
        }
        changing = true;
        return true;
    }

    synchronized boolean isIdleFor(Duration time) {
        return !changing
                && world != null
                && callers.isEmpty()
                && System.nanoTime() - lastCall >= TimeUnit.NANOSECONDS.convert(time);
    }

    synchronized boolean beginChangeIfIdleFor(Duration time) {
        return isIdleFor(time) && beginChange(() -> true);
    }

    /** Gives the place back. A thread that goes on as a call does so before any other change can close the world. */
    synchronized void endChange(boolean goesOnAsACall) {
        if (goesOnAsACall) {
            callers.add(Thread.currentThread());
        }
        changing = false;
        notifyAll();
    }

    synchronized void opened(OpenWorld opened) {
        world = opened;
        setback = null;
        lastCall = System.nanoTime();
    }

    /** Waits, in a change, for the calls that are running and can end. Returns false if some outlast the timeout. */
    synchronized boolean awaitCalls(Duration timeout) {
        long start = System.nanoTime();
        Standstill standstill = new Standstill(name);
        while (!callers.stream().allMatch(Stacks::isExiting) && !standstill.holds()) {
            if (System.nanoTime() - start >= TimeUnit.NANOSECONDS.convert(timeout)) {
                return false;
            }
            pause();
        }
        return true;
    }

    /**
     * Returns whether the world's opening or closing cannot end before the shutdown does. It may have asked for that
     * itself, or be stuck behind a tick that has. If it may yet get stuck, it is watched until the deadline.
     */
    synchronized boolean waitsForTheShutdown(long deadlineNanos) {
        Standstill standstill = new Standstill(name);
        while (changing) {
            Thread thread = inLifeCycle;
            if (thread != null
                    && (thread == Thread.currentThread() || Stacks.isExiting(thread) || standstill.holds())) {
                return true;
            }
            if (!standstill.isPossible() || System.nanoTime() - deadlineNanos >= 0) {
                return false;
            }
            pause();
        }
        return false;
    }

    private boolean awaitNoChange(BooleanSupplier wanted) {
        while (wanted.getAsBoolean()) {
            if (!changing) {
                return true;
            }
            pause();
        }
        return false;
    }

    @SuppressWarnings("WaitNotInLoop") // Its callers loop.
    private void pause() {
        try {
            wait(LOOK_AGAIN_MILLIS);
        } catch (InterruptedException leftByAnEarlierStep) {
            // The thread is the library's, which interrupts none, and a change must not stop half way.
        }
    }
}
