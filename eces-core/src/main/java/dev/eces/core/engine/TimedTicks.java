package dev.eces.core.engine;

import dev.eces.core.spi.TickTimer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Ticks on a timer's threads. Each task is one tick, so a world that is late catches up in turns with the others. */
final class TimedTicks extends TickRun {
    private final TickTimer timer;
    private final ReentrantLock ticking = new ReentrantLock();
    private volatile Runnable cancelNext = () -> {};

    TimedTicks(Engine engine, Duration interval, TickTimer timer) {
        super(engine, interval);
        this.timer = timer;
    }

    @Override
    void start() {
        scheduleAfter(() -> {});
    }

    @Override
    void wake() {
        cancelNext.run();
    }

    @Override
    boolean awaitLastTick(long time, TimeUnit unit) throws InterruptedException {
        if (!ticking.tryLock(time, unit)) {
            return false;
        }
        ticking.unlock();
        return true;
    }

    private void scheduleAfter(Runnable work) {
        ticking.lock();
        try {
            if (isWanted()) {
                work.run();
                cancelNext = timer.schedule(Math.max(0, nanosUntilDue()), () -> scheduleAfter(this::tickIfDue));
            }
        } finally {
            ticking.unlock();
        }
        // A stop may have cancelled the task before this one.
        if (!isWanted()) {
            wake();
        }
    }
}
