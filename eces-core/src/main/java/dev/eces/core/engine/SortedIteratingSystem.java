package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.storage.Rows;
import java.util.Comparator;
import java.util.Objects;

/**
 * A system that visits each entity of a family once a tick, in a comparator's order. It sorts when the family has
 * changed and after {@link #forceSort()}; entities that compare equal keep their order. Threads and failures are as for
 * {@link IteratingSystem}.
 */
public abstract class SortedIteratingSystem extends EntitySystem {
    private final FamilyRows members;
    private final SortedRows sorted;

    /** Creates a system of priority 0. */
    public SortedIteratingSystem(Family family, Comparator<Entity> comparator) {
        this(family, comparator, 0);
    }

    /** Creates a system with a priority; lower runs earlier. */
    public SortedIteratingSystem(Family family, Comparator<Entity> comparator, int priority) {
        super(priority);
        this.members = new FamilyRows(this, family);
        this.sorted = new SortedRows(Objects.requireNonNull(comparator, "comparator must not be null"));
    }

    @Override
    public void update(float deltaTime) {
        sorted.follow(members.view());
        startProcessing();
        sorted.follow(members.view());
        EntityFailures failures = new EntityFailures(this);
        processAll(deltaTime, failures);
        failures.endPass(this::endProcessing);
    }

    private void processAll(float deltaTime, EntityFailures failures) {
        Rows<Entity> live = members.rows();
        int version = live.version();
        // A sort during the loop makes a new array, so this one stays as it is.
        for (Object row : sorted.array()) {
            Entity entity = (Entity) row;
            // The family changes during the loop only in an update that is called by hand.
            if (live.version() != version && !members.includes(entity)) {
                continue;
            }
            try {
                processEntity(entity, deltaTime);
            } catch (Throwable failure) {
                if (!failures.add(entity, failure)) {
                    return;
                }
            }
        }
    }

    /** Called for each entity of the family, in order. */
    protected abstract void processEntity(Entity entity, float deltaTime);

    /** Called before a tick's first entity. Does nothing by default. */
    public void startProcessing() {}

    /** Called after a tick's last entity. Does nothing by default. */
    public void endProcessing() {}

    /** Has the entities sorted again before their next use. */
    public void forceSort() {
        sorted.invalidate();
    }

    /**
     * Returns the family's entities, sorted as of this call or a later update. A loop over them visits those of its
     * start, even if they have left since. For code that has the world; blocks as {@link Engine#getEntitiesFor} does.
     */
    public ImmutableArray<Entity> getEntities() {
        sorted.follow(members.view());
        return sorted.readOnly;
    }

    /** Returns the family. */
    public Family getFamily() {
        return members.family;
    }
}
