package dev.eces.core.internal.locking;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads wait until an object changes. Shared by all worlds, because what is waited for may be in none yet; it
 * holds an object only while a thread waits for it.
 */
public final class Watchers {
    private static final IdentityHashMap<Object, List<Semaphore>> WAITING = new IdentityHashMap<>();
    /** Spares a change the monitor when nobody waits. */
    private static volatile boolean anyWaiting;

    private Watchers() {}

    /** Asks until there is an answer: after each {@link #wake}, and now and then, so that waking needs no fence. */
    public static <T> T await(Object subject, Supplier<@Nullable T> question) throws InterruptedException {
        Semaphore signal = new Semaphore(0);
        add(subject, signal);
        try {
            Wait wait = new Wait(Long.MAX_VALUE);
            while (true) {
                T answer = question.get();
                if (answer != null) {
                    return answer;
                }
                if (signal.tryAcquire(wait.slice(), TimeUnit.NANOSECONDS)) {
                    signal.drainPermits();
                }
            }
        } finally {
            remove(subject, signal);
        }
    }

    public static void wake(Object subject) {
        if (anyWaiting) {
            synchronized (WAITING) {
                WAITING.getOrDefault(subject, List.of()).forEach(Semaphore::release);
            }
        }
    }

    public static void wakeAll() {
        synchronized (WAITING) {
            WAITING.values().forEach(signals -> signals.forEach(Semaphore::release));
        }
    }

    private static void add(Object subject, Semaphore signal) {
        synchronized (WAITING) {
            WAITING.computeIfAbsent(subject, unused -> new ArrayList<>()).add(signal);
            anyWaiting = true;
        }
    }

    private static void remove(Object subject, Semaphore signal) {
        synchronized (WAITING) {
            WAITING.computeIfPresent(subject, (unused, signals) -> {
                signals.remove(signal);
                return signals.isEmpty() ? null : signals;
            });
            anyWaiting = !WAITING.isEmpty();
        }
    }
}
