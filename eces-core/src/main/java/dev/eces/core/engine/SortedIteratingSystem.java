package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import java.util.Comparator;
import java.util.Objects;

/**
 * A system that visits each entity of a family once a tick, in a comparator's order. It sorts when the family has
 * changed and after {@link #forceSort()}; entities that compare equal keep their order.
 */
public abstract class SortedIteratingSystem extends EntitySystem {
    private final FamilyRows members;
    private final SortedRows sorted;

    /** Creates a system of priority 0. Never blocks; any thread may call it. */
    public SortedIteratingSystem(Family family, Comparator<Entity> comparator) {
        this(family, comparator, 0);
    }

    /** Creates a system with a priority; lower runs earlier. Never blocks; any thread may call it. */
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
        // A sort during the loop makes a new array, so this one stays as it is.
        for (Object entity : sorted.array()) {
            processEntity((Entity) entity, deltaTime);
        }
        endProcessing();
    }

    /** Called for each entity of the family, in order, with the world to itself. */
    protected abstract void processEntity(Entity entity, float deltaTime);

    /** Called before a tick's first entity, with the world to itself. Does nothing by default. */
    public void startProcessing() {}

    /** Called after a tick's last entity, with the world to itself. Does nothing by default. */
    public void endProcessing() {}

    /** Has the entities sorted again before their next use. Never blocks; any thread may call it. */
    public void forceSort() {
        sorted.invalidate();
    }

    /**
     * Returns the family's entities, sorted as of this call or a later update. For code that has the world; blocks as
     * {@link Engine#getEntitiesFor} does.
     */
    public ImmutableArray<Entity> getEntities() {
        sorted.follow(members.view());
        return sorted.readOnly;
    }

    /** Returns the family. Never blocks; any thread may call it. */
    public Family getFamily() {
        return members.family;
    }
}
