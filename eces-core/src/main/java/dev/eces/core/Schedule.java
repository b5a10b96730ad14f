package dev.eces.core;

import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.storage.TaggedFifo;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's additions and removals that wait for a system or an entity listener to end. Needs the world. */
final class Schedule {
    static final byte NOTHING = 0;
    static final byte ADDITION = 1;
    static final byte REMOVAL = 2;

    private static final int STEP_BITS = 2;
    private static final int STEP_MASK = (1 << STEP_BITS) - 1;

    private final World world;
    /** A tag holds the step and, for observers, the number of the system that asked for it. */
    private final TaggedFifo<Entity> steps = new TaggedFifo<>();

    private final List<Class<?>> causes = new ArrayList<>();

    /** For the few entities with several steps: how many come before the last. */
    private final IdentityHashMap<Entity, Integer> earlierSteps = new IdentityHashMap<>(2);

    Schedule(World world) {
        this.world = world;
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    void add(Entity entity, Session session) {
        if (willBeHere(entity) || (entity.world() != null && !entity.livesIn(world))) {
            throw Store.alreadyInAWorld(entity);
        }
        append(entity, ADDITION, session);
    }

    void remove(Entity entity, Session session) {
        if (willBeHere(entity) && (entity.world() == null || entity.livesIn(world))) {
            append(entity, REMOVAL, session);
        }
    }

    void removeAll(Family family, Session session) {
        List<Entity> chosen = world.store.membersById(family);
        steps.toList().stream().filter(family::matches).forEach(chosen::add);
        chosen.forEach(entity -> remove(entity, session));
    }

    private boolean willBeHere(Entity entity) {
        return entity.scheduled == NOTHING ? entity.livesIn(world) : entity.scheduled == ADDITION;
    }

    private void append(Entity entity, byte step, Session session) {
        session.cascade.admit(Cascade.weightOf(entity));
        if (entity.scheduled != NOTHING) {
            earlierSteps.merge(entity, 1, Integer::sum);
        }
        entity.scheduled = step;
        steps.add(entity, step | (world.observers == null ? 0 : numberOf(session.calls.runningSystem) << STEP_BITS));
    }

    /** Returns zero for no system. */
    private int numberOf(@Nullable Class<?> system) {
        if (system != null && !causes.contains(system)) {
            causes.add(system);
        }
        return causes.indexOf(system) + 1;
    }

    /** Applies steps until entity listeners are due. Returns false if there was no step left. */
    boolean applySome(Session session, Failures failures) {
        if (steps.isEmpty()) {
            causes.clear();
            return false;
        }
        Store store = world.store;
        store.views.holes.beginBatch();
        try {
            do {
                applyNext(session, failures);
            } while (!steps.isEmpty() && !store.watches.hasPending());
        } finally {
            store.views.holes.endBatch();
        }
        return true;
    }

    private void applyNext(Session session, Failures failures) {
        int step = steps.nextTag() & STEP_MASK;
        int cause = steps.nextTag() >> STEP_BITS;
        Entity entity = steps.remove();
        if (earlierSteps.isEmpty() || !earlierSteps.containsKey(entity)) {
            entity.scheduled = NOTHING;
        } else {
            earlierSteps.compute(entity, (unused, count) -> count == 1 ? null : count - 1);
        }
        Class<?> outer = session.calls.runningSystem;
        if (cause > 0) {
            session.calls.runningSystem = causes.get(cause - 1);
        }
        try {
            if (step == ADDITION) {
                session.mutations.addEntity(entity);
            } else {
                session.mutations.removeEntity(entity);
            }
        } catch (IllegalArgumentException addedMeanwhile) {
            failures.add(addedMeanwhile);
        }
        if (cause > 0) {
            session.calls.runningSystem = outer;
        }
    }
}
