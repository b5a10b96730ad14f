package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.commit.Claims;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.observe.Cause;
import dev.eces.core.internal.observe.Observation;
import dev.eces.core.internal.storage.TaggedFifo;
import dev.eces.core.internal.views.Debt;
import dev.eces.core.internal.views.Views;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's additions and removals that wait for a system or an entity listener to end. Needs the world. */
public final class Schedule {
    private static final int STEP_BITS = 2;
    private static final int STEP_MASK = (1 << STEP_BITS) - 1;

    private final Population population;
    private final Home home;
    private final Observation observation;

    /** A tag holds the step and, for observers, the number of the system that asked for it. */
    private final TaggedFifo<Entity> steps = new TaggedFifo<>();

    private final List<Class<?>> causes = new ArrayList<>();

    /** For the few entities with several steps: how many come before the last. */
    private final IdentityHashMap<Entity, Integer> earlierSteps = new IdentityHashMap<>(2);

    Schedule(Population population, Observation observation) {
        this.population = population;
        this.home = population.home;
        this.observation = observation;
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    void add(Entity entity, Session session) {
        if (willBeHere(entity) || isElsewhere(entity)) {
            throw Claims.alreadyInAWorld(entity);
        }
        session.cascade.admit(Cascade.weightOf(entity));
        append(entity, Entities.ADDITION, session.cause);
    }

    void remove(Entity entity, Session session) {
        if (willBeHere(entity) && !isElsewhere(entity)) {
            session.cascade.admit(Cascade.weightOf(entity));
            append(entity, Entities.REMOVAL, session.cause);
        }
    }

    void removeAll(Signature family, Session session) {
        List<Entity> chosen = population.membersById(family);
        steps.toList().stream().filter(family::matches).forEach(chosen::add);
        chosen.forEach(entity -> remove(entity, session));
    }

    /** A commit passes over entities that are not in the world yet. Its removals hold for them too. */
    void followUp(Changes committed, Session session) {
        for (int i = 0; i < committed.entities.size(); i++) {
            Entity removed = committed.entities.get(i).entity();
            if (Entities.scheduled(removed) == Entities.ADDITION && Entities.isOutside(removed)) {
                append(removed, Entities.REMOVAL, session.cause);
            }
        }
    }

    private boolean willBeHere(Entity entity) {
        byte last = Entities.scheduled(entity);
        return last == Entities.UNSCHEDULED ? Entities.livesIn(entity, home) : last == Entities.ADDITION;
    }

    private boolean isElsewhere(Entity entity) {
        return Entities.isAlive(entity) && !Entities.livesIn(entity, home);
    }

    private void append(Entity entity, byte step, Cause cause) {
        if (Entities.scheduled(entity) != Entities.UNSCHEDULED) {
            earlierSteps.merge(entity, 1, Integer::sum);
        }
        Entities.setScheduled(entity, step);
        steps.add(entity, step | (observation.observers() == null ? 0 : numberOf(cause.system) << STEP_BITS));
    }

    /** Returns zero for no system. */
    private int numberOf(@Nullable Class<?> system) {
        if (system != null && !causes.contains(system)) {
            causes.add(system);
        }
        return causes.indexOf(system) + 1;
    }

    /** Applies steps until the debt has calls to make. Returns false if there was no step left. */
    boolean applySome(Session session, Debt debt, Failures failures) {
        if (steps.isEmpty()) {
            causes.clear();
            return false;
        }
        Views views = population.views;
        views.holes.beginBatch();
        try {
            do {
                applyNext(session, failures);
            } while (!steps.isEmpty() && !views.watches.hasCalls(debt));
        } finally {
            views.holes.endBatch();
        }
        return true;
    }

    private void applyNext(Session session, Failures failures) {
        int step = steps.nextTag() & STEP_MASK;
        int cause = steps.nextTag() >> STEP_BITS;
        Entity entity = steps.remove();
        if (earlierSteps.isEmpty() || !earlierSteps.containsKey(entity)) {
            Entities.setScheduled(entity, Entities.UNSCHEDULED);
        } else {
            earlierSteps.compute(entity, (unused, count) -> count == 1 ? null : count - 1);
        }
        Class<?> outer = session.cause.system;
        if (cause > 0) {
            session.cause.system = causes.get(cause - 1);
        }
        try {
            session.commit.scheduled(entity, step == Entities.ADDITION);
        } catch (IllegalArgumentException | ControllerException refused) {
            failures.add(refused);
        }
        if (cause > 0) {
            session.cause.system = outer;
        }
    }
}
