package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.keys.Selection;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.locking.WorldLocks;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.views.Searches;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's reads of indexes, families and ids. In an atomic space it remembers each answer, to ask again at the
 * commit.
 */
public final class Lookups {
    private static final Comparator<Component> BY_ENTITY =
            Comparator.comparingLong(component -> Entities.id(Components.hostOf(component)));

    private static final Object UNKNOWN = new Object();

    private final Population population;
    private final Searches searches;
    private final WorldLocks locks;
    private final Reads reads;
    private final Locker locker;

    public Lookups(Population population, WorldLocks locks, Reads reads) {
        this.population = population;
        this.searches = population.views.searches;
        this.locks = locks;
        this.reads = reads;
        this.locker = reads.locker;
    }

    /** Most values have one holder or none, and then the structure need not be locked. */
    public @Nullable Component one(Selection index, Object value, boolean inSpace) {
        if (!inSpace && !reads.jobs.isRunning()) {
            Object holders = locks.readUnlocked(index, value, UNKNOWN);
            if (holders == null || (holders instanceof Component sole && index.includes(sole))) {
                return (Component) holders;
            }
        }
        return oneWithLocks(index, value, inSpace);
    }

    private @Nullable Component oneWithLocks(Selection index, Object value, boolean inSpace) {
        reads.receipt.saw(index.type);
        if (!reads.mayReadInJob("read an index") && (inSpace || locker.hasWorld())) {
            long owner = locks.ownerStamp();
            long structure = locks.structureStamp();
            Object holders = index.apply(value);
            Component sole = holders instanceof Component component && index.includes(component) ? component : null;
            if (holders == sole && (locker.hasWorld() || lockIfCurrent(sole, owner, structure))) {
                rememberSole(index, value, sole);
                return sole;
            }
        }
        List<Component> all = all(index, value, inSpace);
        if (all.size() > 1) {
            throw new IllegalStateException(all.size() + " components have that value in " + index + ", the first on "
                    + Labels.of(Components.hostOf(all.get(0))) + ". Use all, or make the field a @Key.");
        }
        return all.isEmpty() ? null : all.get(0);
    }

    /** A stale answer may be another value's. If it goes stale after the first look, a former holder stays locked. */
    private boolean lockIfCurrent(@Nullable Component found, long owner, long structure) {
        if (found != null && isUnchanged(owner, structure)) {
            reads.lock(found, true);
        }
        return isUnchanged(owner, structure);
    }

    private boolean isUnchanged(long owner, long structure) {
        return locks.isStructureUnchanged(structure) && owner >= 0 && owner == locks.ownerStamp();
    }

    private void rememberSole(Selection index, Object value, @Nullable Component sole) {
        if (reads.isValidating()) {
            remember(index, value, sole == null ? List.of() : List.of(sole));
        }
    }

    /** The field is final, so each that is still in the world still has the value. */
    private void remember(Selection index, Object value, List<Component> found) {
        reads.sightings()
                .saw(
                        new Sightings.Question(index, value, false),
                        found.size(),
                        found,
                        () -> index.count(value) == found.size()
                                && found.stream()
                                        .allMatch(
                                                component -> Components.entityIn(component, population.home) != null));
    }

    public List<Component> all(Selection index, Object value, boolean inSpace) {
        reads.receipt.saw(index.type);
        if (reads.mayReadInJob("read an index") || locker.hasWorld()) {
            return reads.withStructure(() -> sorted(index.matches(value)));
        }
        try {
            List<Component> found = lockAll(index, value);
            if (reads.isValidating()) {
                remember(index, value, found);
            }
            return found;
        } finally {
            if (!inSpace) {
                locker.reads.release();
            }
            locker.leave();
        }
    }

    /** Nobody may wait while holding the structure. So it waits for the locks outside, and then looks again. */
    private List<Component> lockAll(Selection index, Object value) {
        while (true) {
            List<Component> found;
            locker.enterToRead();
            locker.structure.lock(false);
            try {
                found = index.matches(value);
                if (found.stream().allMatch(locker.reads::lockIfFree)) {
                    return sorted(found);
                }
            } finally {
                locker.structure.unlock();
            }
            found.forEach(locker.reads::lock);
        }
    }

    private static List<Component> sorted(List<Component> found) {
        found.sort(BY_ENTITY);
        return Collections.unmodifiableList(found);
    }

    public int count(Selection index, Object value) {
        reads.receipt.saw(index.type);
        reads.mayReadInJob("read an index");
        int count = reads.withStructure(() -> index.count(value));
        if (reads.isValidating()) {
            reads.sightings()
                    .saw(
                            new Sightings.Question(index, value, true),
                            count,
                            List.of(),
                            () -> index.count(value) == count);
        }
        return count;
    }

    /** Returns the members of a family at one instant, in the order of their ids. */
    public List<Entity> find(Signature family) {
        reads.receipt.saw(family);
        reads.mayReadInJob("call find");
        List<Entity> members = Entities.sortedById(reads.withStructure(() -> searches.find(family)));
        if (reads.isValidating()) {
            // The caller may change the list.
            List<Entity> seen = List.copyOf(members);
            rememberCount(family, seen.size());
            reads.sightings().saw(questionFor(family, false), seen.size(), seen, () -> seen.stream()
                    .allMatch(member -> Entities.livesIn(member, population.home) && family.matches(member)));
        }
        return members;
    }

    public int count(Signature family) {
        reads.receipt.saw(family);
        reads.mayReadInJob("call count");
        int count = reads.withStructure(() -> searches.count(family));
        if (reads.isValidating()) {
            rememberCount(family, count);
        }
        return count;
    }

    /** The entities that the space creates are in the world at once, but are no conflict. */
    private void rememberCount(Signature family, int count) {
        Sightings sightings = reads.sightings();
        int createdBefore = sightings.created();
        reads.sightings()
                .saw(
                        questionFor(family, true),
                        count,
                        List.of(),
                        () -> searches.count(family)
                                == count + (family.matchesEmpty() ? sightings.created() - createdBefore : 0));
    }

    private Sightings.Question questionFor(Signature family, boolean onlyCount) {
        return new Sightings.Question(
                family, family.matchesEmpty() ? reads.sightings().created() : 0, onlyCount);
    }

    public @Nullable Entity entityWithId(long id) {
        Entity found = reads.withStructure(() -> population.entities.get(id));
        reads.receipt.sawPresence(found);
        if (reads.isValidating()) {
            List<Entity> seen = found == null ? List.of() : List.of(found);
            reads.sightings()
                    .saw(
                            new Sightings.Question(Entity.class, id, false),
                            seen.size(),
                            seen,
                            () -> population.entities.get(id) == found);
        }
        return found;
    }

    /** Called with the answer that {@code isAlive} gives. */
    public void sawPresence(Entity entity, boolean alive) {
        reads.receipt.sawPresence(entity);
        if (reads.isValidating()) {
            reads.sightings().sawPresence(entity, alive);
        }
    }
}
