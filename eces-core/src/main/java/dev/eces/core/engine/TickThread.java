package dev.eces.core.engine;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ticks on a thread of its own. */
final class TickThread extends TickRun {
    private final Thread thread;

    TickThread(Engine engine, Duration interval) {
        super(engine, interval);
        this.thread = engine.world.newThread("eces-tick", this::loop);
    }

    @Override
    void start() {
        thread.setDaemon(false);
        thread.start();
    }

    @Override
    void wake() {
        LockSupport.unpark(thread);
    }

    @Override
    boolean awaitLastTick(long time, TimeUnit unit) throws InterruptedException {
        unit.timedJoin(thread, time);
        return !thread.isAlive();
    }

    private void loop() {
        while (isWanted()) {
            long early = nanosUntilDue();
            if (early > 0) {
                // A flag left by a system would turn the sleep into a spin.
                Thread.interrupted();
                LockSupport.parkNanos(this, early);
            } else {
                tickIfDue();
            }
        }
    }
}
