package dev.eces.spring.metrics;

import io.micrometer.core.instrument.Meter;
import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Brings meters back that were removed from a registry, as {@code clear()} removes all.
 *
 * <p>The registry tells of a removal under its own lock, in the middle of its loop, where a meter that is added may be
 * removed again without end. Nor does it tell of a scrape. So they come back at the next use, or shortly on a thread that
 * then ends.
 */
final class Comeback implements Consumer<Meter> {
    private static final long DELAY = TimeUnit.MILLISECONDS.toNanos(50);

    /** Weak, since a registry cannot drop a listener and may outlive the world. */
    private final WeakReference<Meters> owner;

    private final AtomicBoolean planned = new AtomicBoolean();

    Comeback(Meters owner) {
        this.owner = new WeakReference<>(owner);
    }

    @Override
    public void accept(Meter removed) {
        Meters meters = owner.get();
        if (meters != null && meters.noteRemoval(removed) && !planned.getAndSet(true)) {
            Thread thread = new Thread(null, () -> restoreShortly(meters), "eces-meters", 0, false);
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void restoreShortly(Meters meters) {
        LockSupport.parkNanos(DELAY);
        planned.set(false);
        meters.restore();
    }
}
