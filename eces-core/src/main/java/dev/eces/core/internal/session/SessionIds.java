package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.internal.apply.Population;
import dev.eces.core.internal.journal.Ids;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.model.Entities;

/** Gives the log an id for any entity that a kept component refers to, even one that is yet to be added. */
final class SessionIds implements Ids {
    private final Population population;
    private final Locker locker;

    SessionIds(Population population, Locker locker) {
        this.population = population;
        this.locker = locker;
    }

    @Override
    public long applyAsLong(Entity entity) {
        if (Entities.livesIn(entity, population.home)) {
            return Entities.id(entity);
        }
        if (locker.hasWorld() || locker.holdsStructure()) {
            return population.idAhead(entity);
        }
        // Whoever has the structure never waits for a component, so this is safe under write locks.
        locker.lockStructure(false);
        try {
            return population.idAhead(entity);
        } finally {
            locker.unlockStructure();
        }
    }

    @Override
    public long next() {
        return population.nextId();
    }
}
