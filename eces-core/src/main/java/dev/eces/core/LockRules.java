package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.LockPolicy;
import dev.eces.core.internal.locking.Lockable;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers the locks' questions for one world, and words their timeouts. */
final class LockRules implements LockPolicy {
    private static final int MOST_NAMED_THREADS = 10;

    private final World world;

    LockRules(World world) {
        this.world = world;
    }

    @Override
    public long timeoutNanos() {
        return TimeUnit.NANOSECONDS.convert(world.lockTimeout);
    }

    @Override
    public RuntimeException timedOut(@Nullable Lockable target, List<Thread> holders) {
        String awaited = target instanceof Component component ? "the lock on " + Labels.of(component) : "the world";
        String holder = holders.isEmpty() ? "another thread" : names(holders);
        return new MapperException("Gave up after " + world.lockTimeout.toMillis() + " ms of waiting for " + awaited
                + ", held by " + holder + ". Close mapper spaces promptly, keep update jobs and systems short and move "
                + "slow work to an async listener, or raise lockTimeout.");
    }

    private static String names(List<Thread> threads) {
        String named = threads.stream()
                .limit(MOST_NAMED_THREADS)
                .map(thread -> "thread '" + (thread.getName().isEmpty() ? thread : thread.getName()) + "'")
                .collect(Collectors.joining(", "));
        int others = threads.size() - MOST_NAMED_THREADS;
        return others > 0 ? named + " and " + others + " more" : named;
    }

    @Override
    public void checkWritable() {
        world.requireOpen();
    }

    @Override
    public void waited(boolean write, long nanos) {
        Observers observers = world.observers;
        if (observers != null) {
            observers.lockWaited(write, nanos);
        }
    }
}
