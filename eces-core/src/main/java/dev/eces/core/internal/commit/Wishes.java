package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.keys.IndexedField;
import dev.eces.core.internal.model.Entities;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Additions and removals that no caller is there to correct, so that all that are possible are to happen. They commit
 * as one, since only together may they satisfy the keys and links. A later wish for an entity replaces an earlier one.
 */
public final class Wishes {
    /** Many refused steps can each imply the same large cascade. Past this much work in vain, none is tried alone. */
    private static final int MOST_WASTE = 1_000_000;

    /** Each error has a stack trace, and the first few tell the story. */
    private static final int MOST_ERRORS = 100;

    private final Population population;
    private final List<Entity> order = new ArrayList<>();

    /** Whether each entity is to be in the world. */
    private final IdentityHashMap<Entity, Boolean> wanted = new IdentityHashMap<>(2);

    private final List<Entity> keptOut = new ArrayList<>();
    private final IdentityHashMap<Entity, RuntimeException> errors = new IdentityHashMap<>(2);

    private long waste;

    public Wishes(Population population) {
        this.population = population;
    }

    public void add(Entity entity, boolean inWorld) {
        if (wanted.put(entity, inWorld) == null) {
            order.add(entity);
        }
    }

    public void drop(Entity entity) {
        wanted.remove(entity);
    }

    public boolean concern(Entity entity) {
        return wanted.containsKey(entity);
    }

    public List<Entity> entities() {
        return order;
    }

    /** Makes one step at once. Returns false, with nothing changed, if something is in its way. */
    public boolean tryAlone(Commit commit, Entity entity, boolean add) {
        Changes changes = new Changes(Changes.Origin.SCHEDULE);
        Runnable planner = () -> changes.add(add ? Change.addition(entity) : Change.removal(entity));
        return waste < MOST_WASTE && attempt(commit, changes, planner).isEmpty();
    }

    private List<Refusals.Refusal> attempt(Commit commit, Changes changes, Runnable planner) {
        try {
            commit.runDirect(changes, planner);
            return List.of();
        } catch (Refusals.Several refused) {
            waste += changes.entities.size() + changes.detaches.size() - 1;
            return refused.all;
        }
    }

    /** Each attempt gives up all that was refused and all that depends on it, so a few attempts are enough. */
    public void grant(Commit commit, Changes.Origin origin, Failures failures) {
        Changes changes = new Changes(origin);
        for (List<Refusals.Refusal> refused = attempt(commit, changes, () -> plan(changes));
                !refused.isEmpty();
                refused = attempt(commit, changes, () -> plan(changes))) {
            refused.forEach(refusal -> note(refusal.entity(), refusal));
            giveUp(refused.stream().map(Refusals.Refusal::entity).toList());
        }
        tryAgain(commit, changes);
        order.stream().map(errors::remove).filter(Objects::nonNull).forEach(failures::add);
        errors.values().forEach(failures::add);
    }

    private void note(Entity entity, Refusals.Refusal refusal) {
        if (errors.size() < MOST_ERRORS && !errors.containsKey(entity)) {
            errors.put(entity, refusal.error().get());
        }
    }

    /** A newcomer may have lost its key to one that has stayed out itself. */
    private void tryAgain(Commit commit, Changes changes) {
        Set<Object> candidates = EndState.identitySet();
        candidates.addAll(keptOut);
        waste = 0;
        for (Entity entity : order) {
            if (waste < MOST_WASTE && candidates.contains(entity) && !isHere(entity)) {
                List<Refusals.Refusal> refused =
                        attempt(commit, changes, () -> planWithTargets(entity, candidates, changes));
                if (refused.isEmpty()) {
                    changes.entities.toList().forEach(added -> errors.remove(added.entity()));
                } else {
                    note(entity, refused.get(0));
                }
            }
        }
    }

    private void planWithTargets(Entity first, Set<Object> candidates, Changes changes) {
        Set<Object> planned = EndState.identitySet();
        planned.add(first);
        changes.add(Change.addition(first));
        for (int i = 0; i < changes.entities.size(); i++) {
            forEachLink(changes.entities.get(i).entity(), (field, target) -> {
                if (candidates.contains(target) && !isHere(target) && planned.add(target)) {
                    changes.add(Change.addition(target));
                }
            });
        }
    }

    private void plan(Changes changes) {
        for (Entity entity : order) {
            Boolean inWorld = wanted.get(entity);
            if (inWorld != null && inWorld != isHere(entity)) {
                changes.add(inWorld ? Change.addition(entity) : Change.removal(entity));
            }
        }
    }

    private boolean isHere(Entity entity) {
        return Entities.livesIn(entity, population.home);
    }

    /** What stays keeps its targets in, unless it can be detached. What stays out keeps out all that links to it. */
    private void giveUp(List<Entity> refused) {
        IdentityHashMap<Entity, List<Entity>> newcomersByTarget = new IdentityHashMap<>();
        for (Entity entity : order) {
            if (wanted.getOrDefault(entity, false) && !isHere(entity)) {
                forEachLink(entity, (field, target) -> newcomersByTarget
                        .computeIfAbsent(target, unused -> new ArrayList<>())
                        .add(entity));
            }
        }
        Set<Object> seen = EndState.identitySet();
        Deque<Entity> queue = new ArrayDeque<>(refused);
        for (Entity entity = queue.poll(); entity != null; entity = queue.poll()) {
            if (!seen.add(entity)) {
                continue;
            }
            if (Boolean.TRUE.equals(wanted.remove(entity)) && !isHere(entity)) {
                keptOut.add(entity);
            }
            if (isHere(entity)) {
                forEachLink(entity, (field, target) -> {
                    if (field.onRemoval != OnRemoval.DETACH) {
                        queue.add(target);
                    }
                });
            } else {
                queue.addAll(newcomersByTarget.getOrDefault(entity, List.of()));
            }
        }
    }

    private void forEachLink(Entity entity, BiConsumer<IndexedField, Entity> action) {
        for (Component component : Entities.components(entity)) {
            population.types.stateOf(component).forEachLink(component, action);
        }
    }
}
