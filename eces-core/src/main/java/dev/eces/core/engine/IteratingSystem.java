package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.internal.views.View;

/**
 * A system that visits each entity of a family once a tick, in no particular order. Threads are as for
 * {@link EntitySystem}.
 *
 * <p>If {@code processEntity} throws, the other entities are still processed and {@code endProcessing} runs. Then
 * {@code update} throws the first exception, with the rest suppressed; a suppressed note on each names its entity. The
 * loop stops after 100 failures in one update.
 */
public abstract class IteratingSystem extends EntitySystem {
    private final FamilyRows members;

    /** Creates a system of priority 0. */
    public IteratingSystem(Family family) {
        this(family, 0);
    }

    /** Creates a system with a priority; lower runs earlier. */
    public IteratingSystem(Family family, int priority) {
        super(priority);
        this.members = new FamilyRows(this, family);
    }

    @Override
    public void update(float deltaTime) {
        View view = members.view();
        startProcessing();
        EntityFailures failures = new EntityFailures(this);
        if (view != null) {
            process(view, deltaTime, failures);
        }
        failures.endPass(this::endProcessing);
    }

    private void process(View view, float deltaTime, EntityFailures failures) {
        Rows<Entity> rows = view.entityRows();
        Loop loop = Loops.of(this, rows.size());
        if (members.keepsStill(view)) {
            loop.process(this, rows.array(), rows.size(), deltaTime, failures);
        } else {
            loop.process(this, view.entities(), deltaTime, failures);
        }
    }

    /** Called for each entity of the family. */
    protected abstract void processEntity(Entity entity, float deltaTime);

    /** Called before a tick's first entity. Does nothing by default. */
    public void startProcessing() {}

    /** Called after a tick's last entity. Does nothing by default. */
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
