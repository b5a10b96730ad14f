package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.commit.Claims;
import dev.eces.core.internal.commit.Commit;
import dev.eces.core.internal.commit.Wishes;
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
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

    /** The entities that a link has brought in, whose addition is still among the steps. */
    private @Nullable Set<Entity> addedEarly;

    /** From the first step that a key or a link refused: the steps that concern those. A later one may make room, so they are tried together at the end. */
    private @Nullable Wishes postponed;

    Schedule(Population population, Observation observation) {
        this.population = population;
        this.home = population.home;
        this.observation = observation;
    }

    public boolean isEmpty() {
        return steps.isEmpty() && postponed == null;
    }

    void add(Entity entity, Session session) {
        if (willBeHere(entity) || isElsewhere(entity)) {
            throw Claims.alreadyInAWorld(entity);
        }
        admit(entity, session);
        append(entity, Entities.ADDITION, session.cause);
    }

    void remove(Entity entity, Session session) {
        if (willBeHere(entity) && !isElsewhere(entity)) {
            admit(entity, session);
            append(entity, Entities.REMOVAL, session.cause);
        }
    }

    void removeAll(Signature family, Session session) {
        List<Entity> chosen = population.membersById(family);
        steps.toList().stream().filter(family::matches).forEach(chosen::add);
        if (postponed != null) {
            postponed.entities().stream().filter(family::matches).forEach(chosen::add);
        }
        if (chosen.stream().anyMatch(session.world.log::concerns)) {
            session.activity.requireKeeper();
        }
        chosen.forEach(entity -> remove(entity, session));
    }

    /** Now there is a caller to refuse, and later there is none. */
    private static void admit(Entity entity, Session session) {
        if (session.world.log.concerns(entity)) {
            session.activity.requireKeeper();
        }
        session.cascade.admit(Cascade.weightOf(entity));
    }

    /** Keeps the steps true to a commit that has overtaken them. */
    void followUp(Changes committed, Cause cause) {
        for (int i = 0; i < committed.entities.size(); i++) {
            Change change = committed.entities.get(i);
            if (change.kind == Change.Kind.ADDITION) {
                if (change.derived) {
                    if (addedEarly == null) {
                        addedEarly = Collections.newSetFromMap(new IdentityHashMap<>());
                    }
                    addedEarly.add(change.entity());
                }
            } else if (committed.origin != Changes.Origin.SCHEDULE && Entities.awaitsAddition(change.entity())) {
                append(change.entity(), Entities.REMOVAL, cause);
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
        if (isEmpty()) {
            causes.clear();
            addedEarly = null;
            return false;
        }
        Views views = population.views;
        views.holes.beginBatch();
        try {
            do {
                if (steps.isEmpty()) {
                    grantPostponed(session, failures);
                } else {
                    applyNext(session, failures);
                }
            } while (!isEmpty() && !views.watches.hasCalls(debt));
        } finally {
            views.holes.endBatch();
        }
        return true;
    }

    private void applyNext(Session session, Failures failures) {
        int step = steps.nextTag() & STEP_MASK;
        int cause = steps.nextTag() >> STEP_BITS;
        Entity entity = steps.remove();
        byte last = Entities.scheduled(entity);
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
            if (!tryStep(session.commit, entity, step == Entities.ADDITION)) {
                postpone(entity, step == Entities.ADDITION, last);
            }
        } catch (RuntimeException refused) {
            failures.add(refused);
        }
        if (cause > 0) {
            session.cause.system = outer;
        }
    }

    private boolean tryStep(Commit commit, Entity entity, boolean add) {
        if (postponed != null && postponed.concern(entity)) {
            return false;
        }
        return (add && addedEarly != null && addedEarly.remove(entity))
                || commit.tryStep(entity, add)
                || (postponed == null && commit.tryQueuedStep(entity, add));
    }

    private void postpone(Entity entity, boolean add, byte lastStep) {
        if (postponed == null) {
            postponed = new Wishes(population);
        }
        postponed.add(entity, add);
        Entities.setScheduled(entity, lastStep);
    }

    private void grantPostponed(Session session, Failures failures) {
        Wishes wishes = Objects.requireNonNull(postponed);
        postponed = null;
        wishes.entities().forEach(entity -> Entities.setScheduled(entity, Entities.UNSCHEDULED));
        try {
            wishes.grant(session.commit, Changes.Origin.SCHEDULE, failures);
        } catch (RuntimeException refused) {
            failures.add(refused);
        }
    }
}
