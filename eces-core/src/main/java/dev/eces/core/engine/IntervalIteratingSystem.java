package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;

/** A system that visits each entity of a family once for each interval of time that has passed. */
public abstract class IntervalIteratingSystem extends IntervalSystem {
    private final FamilyRows members;

    /**
     * Creates a system of priority 0. The interval must be positive and finite. Never blocks; any thread may call it.
     */
    public IntervalIteratingSystem(Family family, float interval) {
        this(family, interval, 0);
    }

    /**
     * Creates a system with a priority; lower runs earlier. The interval must be positive and finite. Never blocks; any
     * thread may call it.
     */
    public IntervalIteratingSystem(Family family, float interval, int priority) {
        super(interval, priority);
        this.members = new FamilyRows(this, family);
    }

    @Override
    protected void updateInterval() {
        startProcessing();
        members.entities().forEach(this::processEntity);
        endProcessing();
    }

    /** Called for each entity of the family, with the world to itself. */
    protected abstract void processEntity(Entity entity);

    /** Called before an interval's first entity, with the world to itself. Does nothing by default. */
    public void startProcessing() {}

    /** Called after an interval's last entity, with the world to itself. Does nothing by default. */
    public void endProcessing() {}

    /**
     * Returns the live view of the family, or an empty array outside an engine. For code that has the world; blocks as
     * {@link Engine#getEntitiesFor} does.
     */
    public ImmutableArray<Entity> getEntities() {
        return members.entities();
    }

    /** Returns the family. Never blocks; any thread may call it. */
    public Family getFamily() {
        return members.family;
    }
}
