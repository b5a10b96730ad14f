package dev.eces.core.internal.journal;

import dev.eces.core.internal.dispatch.Lanes;
import dev.eces.core.spi.Keeper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds async calls back, without a thread for each: until their event is safe, or until the keeper takes changes again. */
public final class Gates {
    private record Gate(Lanes.Call call, long number) {}

    // Guarded by this.
    private final ArrayDeque<Gate> unsafe = new ArrayDeque<>(0);
    private final List<Lanes.Call> refused = new ArrayList<>();

    private volatile boolean abandoned;

    /** Called in the order of the numbers. */
    synchronized void awaitSafety(OpenCall call, long number) {
        if (call.lane != null) {
            unsafe.add(new Gate(call.lane, number));
            dropIfAbandoned();
        }
    }

    /** For the thread that was making the call. It runs again before all that are in line behind it. */
    public void retry(OpenCall call, Keeper keeper) {
        call.lane().putBack();
        synchronized (this) {
            // The keeper heals before it confirms, so if it refuses now, a confirmation is yet to come.
            if (!abandoned && keeper.refusal() != null) {
                refused.add(call.lane());
                return;
            }
        }
        call.lane().lift();
    }

    public synchronized @Nullable Runnable confirm(long number) {
        if (refused.isEmpty() && (unsafe.isEmpty() || unsafe.getFirst().number > number)) {
            return null;
        }
        List<Lanes.Call> due = new ArrayList<>(refused);
        refused.clear();
        while (!unsafe.isEmpty() && unsafe.getFirst().number <= number) {
            due.add(unsafe.removeFirst().call);
        }
        return () -> due.forEach(Lanes.Call::lift);
    }

    /** For a call that will never be logged. */
    void drop(OpenCall call) {
        if (call.lane != null && !call.logged) {
            call.lane.cancel();
        }
    }

    public boolean isAbandoned() {
        return abandoned;
    }

    public synchronized void abandon() {
        abandoned = true;
        dropIfAbandoned();
    }

    private void dropIfAbandoned() {
        if (abandoned) {
            refused.forEach(Lanes.Call::cancel);
            refused.clear();
            unsafe.forEach(gate -> gate.call.cancel());
            unsafe.clear();
        }
    }
}
