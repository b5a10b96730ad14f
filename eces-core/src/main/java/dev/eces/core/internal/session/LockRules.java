package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.locking.LockPolicy;
import dev.eces.core.internal.locking.Lockable;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.observe.Observation;
import dev.eces.core.internal.observe.Observers;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers the locks' questions for one world, and words their timeouts. */
final class LockRules implements LockPolicy {
    private static final int MOST_NAMED_THREADS = 10;

    private final Settings settings;
    private final Observation observation;
    private final Sessions sessions;

    LockRules(Settings settings, Observation observation, Sessions sessions) {
        this.settings = settings;
        this.observation = observation;
        this.sessions = sessions;
    }

    @Override
    public long timeoutNanos() {
        return settings.lockTimeoutNanos();
    }

    @Override
    public RuntimeException timedOut(@Nullable Lockable target, List<Thread> holders) {
        String awaited = target instanceof Component component ? "the lock on " + Labels.of(component) : "the world";
        String holder = holders.isEmpty() ? "another thread" : names(holders);
        return new MapperException("Gave up after " + settings.lockTimeout().toMillis() + " ms of waiting for "
                + awaited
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
        sessions.current().activity.requireOpen();
    }

    @Override
    public void waited(boolean write, long nanos) {
        Observers observers = observation.observers();
        if (observers != null) {
            observers.lockWaited(write, nanos);
        }
    }
}
