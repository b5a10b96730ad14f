package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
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
        if (locker.hasWorld() || locker.structure.isExclusive()) {
            return population.idAhead(entity);
        }
        long known = Entities.idOutside(entity, population.home);
        if (known >= 0) {
            return known;
        }
        lockStructure();
        try {
            return population.idAhead(entity);
        } finally {
            locker.structure.unlock();
        }
    }

    /**
     * Whoever has the structure never waits for a component, so this is safe under write locks. It does not give up,
     * since the change has happened, and an entry that is missing ends the log.
     */
    private void lockStructure() {
        boolean interrupted = false;
        while (!locker.structure.isExclusive()) {
            try {
                locker.structure.lock(false);
            } catch (MapperException timeout) {
                interrupted |= Thread.interrupted();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public long next() {
        return population.nextId();
    }
}
