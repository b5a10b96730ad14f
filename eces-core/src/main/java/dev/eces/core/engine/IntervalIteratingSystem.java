package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import org.jspecify.annotations.Nullable;

/**
 * A system that visits each entity of a family once for each interval of time that has passed. Threads and failures are
 * as for {@link IteratingSystem}; an entity that fails holds up no later interval.
 */
public abstract class IntervalIteratingSystem extends IntervalSystem {
    private final FamilyRows members;

    /** Shared by the intervals of the running update. */
    private @Nullable EntityFailures failuresOfUpdate;

    /** Creates a system of priority 0. The interval must be positive and finite. */
    public IntervalIteratingSystem(Family family, float interval) {
        this(family, interval, 0);
    }

    /** Creates a system with a priority; lower runs earlier. The interval must be positive and finite. */
    public IntervalIteratingSystem(Family family, float interval, int priority) {
        super(interval, priority);
        this.members = new FamilyRows(this, family);
    }

    @Override
    public void update(float deltaTime) {
        EntityFailures failures = new EntityFailures(this);
        failuresOfUpdate = failures;
        try {
            super.update(deltaTime);
        } catch (Throwable first) {
            runRemainingIntervals(first, failures);
            throw first;
        } finally {
            failuresOfUpdate = null;
        }
    }

    /**
     * Left for the next tick, they would pile up for as long as one entity fails. Any other failure ends the update.
     */
    private void runRemainingIntervals(Throwable first, EntityFailures failures) {
        int seen = 0;
        while (failures.count() > seen && !failures.isFull()) {
            seen = failures.count();
            try {
                super.update(0);
            } catch (Throwable later) {
                EntityFailures.suppress(first, later);
            }
        }
    }

    @Override
    protected void updateInterval() {
        EntityFailures failures = failuresOfUpdate != null ? failuresOfUpdate : new EntityFailures(this);
        startProcessing();
        for (Entity entity : members.forOnePass()) {
            try {
                processEntity(entity);
            } catch (Throwable failure) {
                if (!failures.add(entity, failure)) {
                    break;
                }
            }
        }
        failures.endPass(this::endProcessing);
    }

    /** Called for each entity of the family. */
    protected abstract void processEntity(Entity entity);

    /** Called before an interval's first entity. Does nothing by default. */
    public void startProcessing() {}

    /** Called after an interval's last entity. Does nothing by default. */
    public void endProcessing() {}

    /**
     * Returns the live view of the family, or an empty array outside an engine. For code that has the world; blocks as
     * {@link Engine#getEntitiesFor} does.
     */
    public ImmutableArray<Entity> getEntities() {
        return members.entities();
    }

    /** Returns the family. */
    public Family getFamily() {
        return members.family;
    }
}
