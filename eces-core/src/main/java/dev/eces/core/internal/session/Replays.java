package dev.eces.core.internal.session;

import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.listeners.Event;
import dev.eces.core.internal.listeners.Systems;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Makes the calls that an earlier run left pending, as soon as each one's system can take them. */
public final class Replays {
    private static final long LOOK_AGAIN = TimeUnit.MILLISECONDS.toNanos(2);

    private final World world;
    private final Set<Thread> running = ConcurrentHashMap.newKeySet();

    Replays(World world) {
        this.world = world;
    }

    /** For the systems that were there before the store. A container's have theirs when it releases the events. */
    public void resumeHere() {
        if (!world.heldEvents.isHolding()) {
            deliver(world.owedCalls.claim(world.systems.listeners()));
            world.owedCalls.warnOfTheRest();
        }
    }

    /**
     * Called just before a system listens, so that its async calls come before those of any new event. A root system is
     * then in its constructor, with its fields unset, and nothing reports the end of that: another thread has to look.
     */
    void resumeFor(Systems.Registration newcomer) {
        List<Event> events = world.heldEvents.isHolding() ? List.of() : world.owedCalls.claim(newcomer.listeners());
        if (events.isEmpty()) {
            return;
        }
        Thread constructing = Thread.currentThread();
        Thread thread = world.threads.create("eces-replay", () -> {
            try {
                while (isInConstructor(constructing, newcomer.system().getClass())) {
                    LockSupport.parkNanos(LOOK_AGAIN);
                }
                deliver(events);
            } catch (RuntimeException failure) {
                FailureLog.error(Logs.CORE, "The pending calls of a system ended with a failure", failure);
            } finally {
                running.remove(Thread.currentThread());
            }
        });
        running.add(thread);
        thread.start();
    }

    private static boolean isInConstructor(Thread thread, Class<?> type) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getMethodName().equals("<init>")
                        && frame.getClassName().equals(type.getName()));
    }

    private void deliver(List<Event> events) {
        if (!events.isEmpty()) {
            Session session = world.session();
            session.activity.beginWork();
            session.outbox.addAll(events, session.cascade);
            session.announcer.announce(null);
        }
    }

    /** Returns the time that is left, which is negative if the calls have not been made within it. */
    Duration await(Duration timeout) {
        if (running.isEmpty()) {
            return timeout.isNegative() ? Duration.ZERO : timeout;
        }
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(timeout);
        for (Thread thread : running) {
            while (thread != Thread.currentThread() && running.contains(thread)) {
                if (System.nanoTime() - start > nanos || Thread.currentThread().isInterrupted()) {
                    return Duration.ofNanos(-1);
                }
                LockSupport.parkNanos(LOOK_AGAIN);
            }
        }
        return Duration.ofNanos(Math.max(0, nanos - (System.nanoTime() - start)));
    }
}
