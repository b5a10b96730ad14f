package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.apply.TypeStates;
import dev.eces.core.internal.keys.FieldIndex;
import dev.eces.core.internal.model.Entities;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;

/**
 * Brings restored entities into a world, each in one commit with all that it links to and that is not there yet. One
 * commit for all would need more memory than the world itself. Needs the world.
 */
public final class Admission {
    private final Population population;
    private final TypeStates types;
    private final Commit commit;
    private final BiFunction<Component, String, RuntimeException> misfit;
    private final Changes changes = new Changes(Changes.Origin.SCHEDULE);

    /** The last argument words the error for a component that is refused. */
    public Admission(Population population, Commit commit, BiFunction<Component, String, RuntimeException> misfit) {
        this.population = population;
        this.types = population.types;
        this.commit = commit;
        this.misfit = misfit;
    }

    public void admit(Entity entity) {
        if (Entities.isAlive(entity) || commit.tryStep(entity, true)) {
            return;
        }
        try {
            commit.runDirect(changes, () -> plan(entity));
        } catch (Refusals.Several refused) {
            Refusals.Refusal first = refused.all.get(0);
            String error = String.valueOf(first.error().get().getMessage());
            throw misfit.apply(culpritOn(first.entity()), reasonIn(error));
        }
    }

    /** An error says what was tried, why it failed, and what a caller can do. Only the second is of use here. */
    private static String reasonIn(String error) {
        return error.replaceFirst("(?s)^Cannot add [^:]*: (.*?\\.) .*", "$1");
    }

    /** The list of additions is also the queue of those still to be looked at. */
    private void plan(Entity first) {
        include(first);
        for (int i = 0; i < changes.entities.size(); i++) {
            for (Component component :
                    Entities.components(changes.entities.get(i).entity())) {
                types.stateOf(component).forEachLink(component, (field, target) -> include(target));
            }
        }
        for (int i = 0; i < changes.entities.size(); i++) {
            Entities.setScheduled(changes.entities.get(i).entity(), Entities.UNSCHEDULED);
        }
    }

    private void include(Entity entity) {
        if (Entities.isOutside(entity) && !Entities.awaitsAddition(entity)) {
            Entities.setScheduled(entity, Entities.ADDITION);
            changes.add(Change.addition(entity));
        }
    }

    /** Only a key can be in the way: one that is taken, or else one that the same commit gives twice. */
    private Component culpritOn(Entity entity) {
        return Entities.components(entity).stream()
                .max(Comparator.comparingInt(component -> Arrays.stream(types.stateOf(component).indexes)
                        .mapToInt(index -> suspicionOf(index, component))
                        .max()
                        .orElse(0)))
                .orElseThrow();
    }

    private static int suspicionOf(FieldIndex index, Component component) {
        if (!index.field.unique) {
            return 1;
        }
        return index.field.valuesOf(component).stream().anyMatch(value -> index.holdersOf(value) != null) ? 3 : 2;
    }

    /** Leaves the world empty. */
    public void undo() {
        commit.runDirect(
                changes,
                () -> population.entities.visitFrom(0, entity -> {
                    changes.add(Change.removal(entity));
                    return true;
                }));
    }
}
