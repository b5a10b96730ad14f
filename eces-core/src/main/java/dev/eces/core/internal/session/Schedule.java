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
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.storage.TaggedFifo;
import dev.eces.core.internal.views.Debt;
import dev.eces.core.internal.views.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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

    private final StepCounts counts = new StepCounts();

    /** The steps that a key or a link has refused. A later one may make room, so they are tried together at the end. */
    private @Nullable Wishes postponed;

    /** How many of the next steps no listener has asked for. */
    private int firstHandSteps;

    private boolean postponedFirstHand;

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
        if (chosen.stream().anyMatch(entity -> concernsKeeper(entity, session.world))) {
            session.activity.requireKeeper();
        }
        chosen.forEach(entity -> remove(entity, session));
    }

    /** Now there is a caller to refuse, and later there is none. */
    private void admit(Entity entity, Session session) {
        if (concernsKeeper(entity, session.world)) {
            session.activity.requireKeeper();
        }
        session.cascade.admit(Cascade.weightOf(entity));
        firstHandSteps += session.cascade.inListeners ? 0 : 1;
    }

    private static boolean concernsKeeper(Entity entity, World world) {
        return world.log.isOn() && (world.log.concerns(entity) || Reach.isRefused(world, entity));
    }

    /** Keeps the steps true to a commit that has overtaken them. */
    void followUp(Changes committed, Cause cause) {
        for (int i = 0; i < committed.entities.size(); i++) {
            Change change = committed.entities.get(i);
            if (change.kind == Change.Kind.ADDITION) {
                if (change.derived) {
                    voidStepsOf(change.entity());
                }
            } else if (committed.origin != Changes.Origin.SCHEDULE && Entities.awaitsAddition(change.entity())) {
                append(change.entity(), Entities.REMOVAL, cause);
            }
        }
    }

    private void voidStepsOf(Entity entity) {
        if (postponed != null) {
            postponed.drop(entity);
        }
        counts.index(steps);
        counts.voidAll(entity);
        Entities.setScheduled(entity, Entities.UNSCHEDULED);
    }

    /**
     * One that has left during the running system keeps its place in the views, and so cannot come back before its end.
     */
    boolean mayBringIn(Entity entity) {
        if (!Entities.awaitsAddition(entity) || Places.of(entity) != Places.NONE) {
            return false;
        }
        counts.index(steps);
        return counts.hasSteps(entity) || (postponed != null && postponed.concern(entity));
    }

    /** Returns whether the step that is being made is a system's own, so that what it implies is no part of a loop. */
    boolean isFirstHand() {
        return firstHandSteps > 0 || (postponedFirstHand && steps.isEmpty());
    }

    private boolean willBeHere(Entity entity) {
        byte last = Entities.scheduled(entity);
        return last == Entities.UNSCHEDULED ? Entities.livesIn(entity, home) : last == Entities.ADDITION;
    }

    private boolean isElsewhere(Entity entity) {
        return Entities.isAlive(entity) && !Entities.livesIn(entity, home);
    }

    private void append(Entity entity, byte step, Cause cause) {
        counts.add(entity);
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
            counts.clear();
            firstHandSteps = 0;
            postponedFirstHand = false;
            return false;
        }
        Views views = population.views;
        do {
            if (steps.isEmpty()) {
                grantPostponed(session, failures);
            } else {
                applyNext(session, failures);
                firstHandSteps--;
            }
        } while (!isEmpty() && !views.watches.hasCalls(debt));
        return true;
    }

    private void applyNext(Session session, Failures failures) {
        int step = steps.nextTag() & STEP_MASK;
        int cause = steps.nextTag() >> STEP_BITS;
        Entity entity = steps.remove();
        byte last = Entities.scheduled(entity);
        if (!counts.take(entity)) {
            return;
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
        return (postponed == null || !postponed.concern(entity))
                && (commit.tryStep(entity, add) || tryQueued(commit, entity, add));
    }

    private boolean tryQueued(Commit commit, Entity entity, boolean add) {
        return (postponed == null ? new Wishes(population) : postponed).tryAlone(commit, entity, add);
    }

    private void postpone(Entity entity, boolean add, byte lastStep) {
        if (postponed == null) {
            postponed = new Wishes(population);
        }
        postponed.add(entity, add);
        postponedFirstHand |= firstHandSteps > 0;
        // From now on an entity may be scheduled and yet have no step.
        counts.index(steps);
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
