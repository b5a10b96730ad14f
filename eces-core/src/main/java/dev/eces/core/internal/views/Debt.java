package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.storage.Fifo;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls of entity listeners that one thread's changes have made necessary. That thread makes them, so that it is
 * the one to get their failures and to count what they cause.
 *
 * <p>While its space is open the calls wait. After that they are due, and a system that gets the world first makes them
 * on the debtor's behalf, since it must find the listeners up to date.
 */
public final class Debt {
    // Changed under the structure lock, or with the world.
    final Fifo<Entity> entities = new Fifo<>();
    IdentityHashMap<Entity, List<Watch>> doubters = new IdentityHashMap<>(0);

    private final Thread debtor = Thread.currentThread();

    /** Whether there may be calls to make. Only the debtor touches it. */
    boolean owed;

    private volatile long allowance;
    private volatile boolean due;
    private volatile boolean abandoned;

    /** Guarded by this. */
    private @Nullable Failures failures;

    public boolean isOwed() {
        return owed;
    }

    /** Notes the number of events that the debtor's listeners may still raise. */
    public void allow(long allowance) {
        this.allowance = allowance;
    }

    /** Lets others make the calls. */
    public void fallDue(long allowance) {
        allow(allowance);
        due = true;
    }

    public long allowance() {
        return allowance;
    }

    boolean isDue() {
        return due || isOrphan();
    }

    /** Returns whether the debtor will never make the calls. */
    boolean isOrphan() {
        return abandoned || !debtor.isAlive();
    }

    /** Leaves the calls to others for good. */
    public synchronized void abandon() {
        abandoned = true;
    }

    /** Keeps for the debtor what calls on its behalf threw. Returns false if it would never see that. */
    public synchronized boolean handBack(Throwable failure) {
        if (isOrphan()) {
            return false;
        }
        if (failures == null) {
            failures = new Failures();
        }
        failures.add(failure);
        return true;
    }

    /** For the debtor, once all calls are made or abandoned. Returns what was handed back. */
    public synchronized @Nullable Throwable close() {
        owed = false;
        due = false;
        return failures == null ? null : failures.take();
    }
}
