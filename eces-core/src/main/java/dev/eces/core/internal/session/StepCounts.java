package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.storage.TaggedFifo;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows which of an entity's waiting steps is its last, and which no longer count. Nearly always each entity has one
 * step, which its own mark tells, and then nothing is hashed.
 */
final class StepCounts {
    private static final class Count {
        /** They come first. */
        int voided;

        int valid;
    }

    /** Has the entities with several steps or, once it is an index, all. */
    private @Nullable IdentityHashMap<Entity, Count> counts;

    private boolean indexed;

    /** Called before the entity's mark is set. */
    void add(Entity entity) {
        if (indexed || Entities.scheduled(entity) != Entities.UNSCHEDULED) {
            Count count = countOf(entity);
            count.valid = indexed ? count.valid + 1 : Math.max(count.valid, 1) + 1;
        }
    }

    private Count countOf(Entity entity) {
        if (counts == null) {
            counts = new IdentityHashMap<>(2);
        }
        return counts.computeIfAbsent(entity, unused -> new Count());
    }

    /** From now on, it answers for each entity without trusting the mark, which another world may have set. */
    void index(TaggedFifo<Entity> steps) {
        if (!indexed) {
            indexed = true;
            counts = null;
            steps.toList().forEach(this::add);
        }
    }

    /** Needs the index. */
    boolean hasSteps(Entity entity) {
        return countOf(entity).valid > 0;
    }

    /** Needs the index. */
    void voidAll(Entity entity) {
        Count count = countOf(entity);
        count.voided += count.valid;
        count.valid = 0;
    }

    /**
     * Counts an entity's next step off, and takes its mark away with the last. Returns whether the step is to be made.
     */
    boolean take(Entity entity) {
        Count count = counts == null ? null : counts.get(entity);
        if (count != null && count.voided > 0) {
            count.voided--;
            return false;
        }
        if (count == null || --count.valid == 0) {
            Entities.setScheduled(entity, Entities.UNSCHEDULED);
            if (counts != null) {
                counts.remove(entity);
            }
        }
        return true;
    }

    /** Called when no step is left. */
    void clear() {
        counts = null;
        indexed = false;
    }
}
