package dev.eces.core.internal.session;

import dev.eces.core.Entity;
import dev.eces.core.internal.journal.Comparison;
import dev.eces.core.internal.model.Entities;
import java.util.function.Predicate;

/** One short turn with the world, in which the log catches up with plain assignments. It runs no listener. */
public final class Sweep implements Predicate<Entity> {
    private static final long ENDED = -1;

    private final Comparison comparison;
    private final long nanos;
    private final long start = System.nanoTime();

    private long next = ENDED;

    private Sweep(Comparison comparison, long nanos) {
        this.comparison = comparison;
        this.nanos = nanos;
    }

    public static void requireOutside(Session session) {
        if (session.space.isOpen() || session.holdsLockOrWorld() || session.cascade.inListeners) {
            throw new IllegalStateException("Cannot flush or close the store inside a mapper space, an update job, a "
                    + "system or a listener: it would wait for this thread's own change. Call it afterwards, or from "
                    + "an async listener that is not atomic.");
        }
    }

    /** Returns the id to go on from, or -1. */
    public static long run(Session session, long fromEntity, long nanos) {
        requireOutside(session);
        session.activity.exempt = true;
        try {
            session.turns.takeWorld();
            try {
                Sweep sweep = new Sweep(new Comparison(session.world.log, session.ids), nanos);
                session.world.population.entities.visitFrom(fromEntity, sweep);
                sweep.comparison.finish();
                return sweep.next;
            } finally {
                session.turns.releaseWorld();
            }
        } finally {
            session.activity.exempt = false;
            session.activity.pauseWork();
        }
    }

    @Override
    public boolean test(Entity entity) {
        if (!comparison.compare(entity)) {
            return false;
        }
        if (System.nanoTime() - start > nanos) {
            next = Entities.id(entity) + 1;
        }
        return next == ENDED;
    }
}
