package dev.eces.spring.internal.worlds;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A chore that is done again and again, and that hands requests for many worlds to a {@link Pacer}. Thread-safe. */
public final class Rounds {
    private final Workers workers;
    private final Executor lane;
    private final Pacer pacer;
    private final Duration pause;
    private final Runnable chore;
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean stopped;

    public Rounds(Workers workers, Duration pause, Runnable chore) {
        this.workers = workers;
        this.lane = workers.blockingLane(1);
        this.pacer = new Pacer(workers);
        this.pause = pause;
        this.chore = chore;
    }

    /** Begins the first round at once. A second call does nothing. */
    public void start() {
        if (!started.get() && !started.getAndSet(true)) {
            lane.execute(this::round);
        }
    }

    public void stop() {
        stopped = true;
        pacer.dropWaiting();
    }

    /** Makes a request in its turn, unless one for that world is still under way. */
    public void begin(String world, Function<String, ? extends CompletableFuture<?>> request) {
        if (!stopped) {
            pacer.add(world, request);
        }
    }

    private void round() {
        try {
            if (!stopped) {
                chore.run();
            }
        } finally {
            if (!stopped) {
                workers.schedule(pause.toNanos(), lane, this::round);
            }
        }
    }
}
