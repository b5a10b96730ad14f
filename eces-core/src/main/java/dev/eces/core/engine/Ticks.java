package dev.eces.core.engine;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.locking.Wait;
import dev.eces.core.internal.session.EngineAccess;
import dev.eces.core.spi.WorldObserver;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Runs an engine's ticks, one at a time. The world is given back between systems, so spaces get their turn. */
final class Ticks {
    private final EngineAccess world;
    private final SystemList systems;
    private final ReentrantLock ticking = new ReentrantLock(true);

    Ticks(EngineAccess world, SystemList systems) {
        this.world = world;
        this.systems = systems;
    }

    void run(float deltaTime) {
        if (!(deltaTime >= 0) || Float.isInfinite(deltaTime)) {
            throw new IllegalArgumentException(
                    "deltaTime must be a finite number, zero or more, but is " + deltaTime + ".");
        }
        if (!world.isIdle()) {
            throw new IllegalStateException("Cannot call update inside an update, a listener or an open mapper space. "
                    + "Call it from the outermost level, or let a TickLoop do it.");
        }
        world.requireMayChange();
        world.requireKeeper();
        awaitOtherTick();
        WorldObserver observer = world.observer();
        long start = observer == null ? 0 : System.nanoTime();
        Failures failures = new Failures();
        long waited = -world.waitedForTurns();
        try {
            // The world may have closed during the wait.
            world.requireMayChange();
            for (SystemEntry entry : systems.running()) {
                if (world.isClosed()
                        || !world.runSystem(
                                () -> entry.update(deltaTime, observer), entry.system.getClass(), failures)) {
                    break;
                }
            }
            waited += world.waitedForTurns();
        } finally {
            ticking.unlock();
        }
        if (observer != null) {
            observer.tickWaited(waited);
            observer.ticked(System.nanoTime() - start);
        }
        failures.throwIfAny();
    }

    private void awaitOtherTick() {
        if (!ticking.hasQueuedThreads() && ticking.tryLock()) {
            return;
        }
        Wait wait = new Wait(TimeUnit.NANOSECONDS.convert(world.lockTimeout()));
        boolean locked = wait.attempt(ticking::tryLock);
        wait.finish();
        if (!locked) {
            throw new MapperException("Gave up after " + world.lockTimeout().toMillis() + " ms of waiting for another "
                    + "thread's tick " + ticking + ". Call update from one thread, or raise lockTimeout.");
        }
    }
}
