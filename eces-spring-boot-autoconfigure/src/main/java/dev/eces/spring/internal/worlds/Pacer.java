package dev.eces.spring.internal.worlds;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * Opens or closes many worlds, a few at a time, since each takes a thread. One that takes long gives up its turn, so
 * that stuck worlds do not keep the others waiting. Thread-safe.
 */
final class Pacer {
    private static final int TURNS = Math.max(4, Runtime.getRuntime().availableProcessors());
    private static final long LONGEST_TURN = TimeUnit.SECONDS.toNanos(1);

    private final Workers workers;
    private final Executor lane;

    // Guarded by this.
    private final Deque<Request> waiting = new ArrayDeque<>();
    private final Set<String> unfinished = new HashSet<>();
    private int turns;

    private record Request(String world, Function<String, ? extends CompletableFuture<?>> start) {}

    Pacer(Workers workers) {
        this.workers = workers;
        this.lane = workers.blockingLane(1);
    }

    /** Does nothing if a request for that world is unfinished. The function must not block. */
    synchronized void add(String world, Function<String, ? extends CompletableFuture<?>> start) {
        if (unfinished.add(world)) {
            waiting.add(new Request(world, start));
            fillTurns();
        }
    }

    synchronized void dropWaiting() {
        waiting.forEach(request -> unfinished.remove(request.world()));
        waiting.clear();
    }

    /** Waits until all have finished, or none has for the given time. Returns the unfinished worlds. */
    synchronized Set<String> await(long patienceNanos) throws InterruptedException {
        int left = unfinished.size();
        long progress = System.nanoTime();
        while (left > 0 && System.nanoTime() - progress < patienceNanos) {
            TimeUnit.NANOSECONDS.timedWait(this, patienceNanos - (System.nanoTime() - progress));
            if (unfinished.size() < left) {
                left = unfinished.size();
                progress = System.nanoTime();
            }
        }
        return Set.copyOf(unfinished);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The action cannot fail.
    private void fillTurns() {
        while (turns < TURNS && !waiting.isEmpty()) {
            Request request = waiting.remove();
            turns++;
            AtomicBoolean hasTurn = new AtomicBoolean(true);
            Runnable cancel = workers.schedule(LONGEST_TURN, lane, () -> endTurn(hasTurn));
            request.start()
                    .apply(request.world())
                    .whenCompleteAsync(
                            (answer, failure) -> {
                                cancel.run();
                                finish(request.world());
                                endTurn(hasTurn);
                            },
                            lane);
        }
    }

    private synchronized void finish(String world) {
        unfinished.remove(world);
        notifyAll();
    }

    private synchronized void endTurn(AtomicBoolean hasTurn) {
        if (hasTurn.getAndSet(false)) {
            turns--;
            fillTurns();
        }
    }
}
