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
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Additions and removals that no caller is there to correct, so that all that are possible are to happen. They commit
 * as one, since only together may they satisfy the keys and links. A later wish for an entity replaces an earlier one.
 */
public final class Wishes {
    /** Each error has a stack trace, and the first few tell the story. */
    private static final int MOST_ERRORS = 100;

    private final Population population;
    private final List<Entity> order = new ArrayList<>();

    /** Whether each entity is to be in the world. */
    private final IdentityHashMap<Entity, Boolean> wanted = new IdentityHashMap<>(2);

    public Wishes(Population population) {
        this.population = population;
    }

    public void add(Entity entity, boolean inWorld) {
        if (wanted.put(entity, inWorld) == null) {
            order.add(entity);
        }
    }

    public boolean concern(Entity entity) {
        return wanted.containsKey(entity);
    }

    public List<Entity> entities() {
        return order;
    }

    /** Each attempt gives up all that was refused and all that depends on it, so a few attempts are enough. */
    public void grant(Commit commit, Changes.Origin origin, Failures failures) {
        Changes changes = new Changes(origin);
        int errors = 0;
        while (true) {
            try {
                commit.runDirect(changes, () -> plan(changes));
                return;
            } catch (Refusals.Several refused) {
                for (Refusals.Refusal refusal : refused.all) {
                    if (errors++ < MOST_ERRORS) {
                        failures.add(refusal.error().get());
                    }
                }
                giveUp(refused.all.stream().map(Refusals.Refusal::entity).toList());
            }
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
            wanted.remove(entity);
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
