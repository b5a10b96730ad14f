package dev.eces.spring.endpoint;

import dev.eces.core.Entity;
import dev.eces.core.spi.ListenerInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A world's last failures, as text and ids: an exception or an entity could keep any amount of memory alive. */
final class RecentFailures {
    private static final int MOST = 50;
    private static final int LONGEST_MESSAGE = 1000;

    // Replaced as a whole, so readers need no lock, and a world that never fails has only the shared empty list.
    private volatile List<Failure> newestFirst = List.of();

    record Failure(
            long epochMillis,
            Class<?> system,
            @Nullable String listener,
            @Nullable Long entity,
            Class<?> exception,
            @Nullable String message) {}

    void add(Class<?> system, @Nullable ListenerInfo listener, @Nullable Entity entity, Throwable thrown) {
        add(new Failure(
                System.currentTimeMillis(),
                system,
                listener == null ? null : listener.method().getName(),
                entity == null ? null : entity.getId(),
                thrown.getClass(),
                messageOf(thrown)));
    }

    List<Failure> newestFirst() {
        return newestFirst;
    }

    private synchronized void add(Failure failure) {
        List<Failure> older = newestFirst;
        List<Failure> all = new ArrayList<>(MOST);
        all.add(failure);
        all.addAll(older.subList(0, Math.min(older.size(), MOST - 1)));
        newestFirst = all;
    }

    private static @Nullable String messageOf(Throwable thrown) {
        try {
            String message = thrown.getMessage();
            return message == null ? null : ValueSnapshot.cut(message, LONGEST_MESSAGE);
        } catch (RuntimeException | StackOverflowError brokenGetter) {
            return null;
        }
    }
}
