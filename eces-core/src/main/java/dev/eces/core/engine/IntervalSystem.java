package dev.eces.core.engine;

/**
 * A system that runs once for each interval of time that has passed, so several times after a long delta. Threads are
 * as for {@link EntitySystem}.
 */
public abstract class IntervalSystem extends EntitySystem {
    /** Deltas such as 0.01f are a little short of what they stand for, and ten of them must still make 0.1f. */
    private static final double TOLERANCE = 1e-6;

    private final float interval;
    private double elapsed;

    /**
     * Creates a system of priority 0.
     *
     * @throws IllegalArgumentException unless the interval is positive and finite
     */
    public IntervalSystem(float interval) {
        this(interval, 0);
    }

    /**
     * Creates a system with a priority; lower runs earlier.
     *
     * @throws IllegalArgumentException unless the interval is positive and finite
     */
    public IntervalSystem(float interval, int priority) {
        super(priority);
        if (!(interval > 0) || Float.isInfinite(interval)) {
            throw new IllegalArgumentException("interval must be a finite number above zero, but is " + interval + ".");
        }
        this.interval = interval;
    }

    @Override
    public void update(float deltaTime) {
        elapsed += deltaTime;
        rested = !isDue();
        while (isDue()) {
            elapsed = Math.max(0, elapsed - interval);
            updateInterval();
        }
    }

    private boolean isDue() {
        return elapsed >= interval * (1 - TOLERANCE);
    }

    /** Called once for each interval. */
    protected abstract void updateInterval();

    /** Returns the interval, in the unit of the deltas. */
    public float getInterval() {
        return interval;
    }
}
