package dev.eces.store.internal.database;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A lock for each name, which takes room only while it is held. Not reentrant. */
final class NameLocks {
    private final Map<String, CompletableFuture<Boolean>> held = new ConcurrentHashMap<>();

    <T> T holding(String name, Supplier<T> work) {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        for (CompletableFuture<Boolean> other; (other = held.putIfAbsent(name, done)) != null; ) {
            other.join();
        }
        try {
            return work.get();
        } finally {
            held.remove(name);
            done.complete(true);
        }
    }
}
