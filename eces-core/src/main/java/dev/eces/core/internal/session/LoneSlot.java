package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.apply.TypeState;
import dev.eces.core.internal.commit.Commit;
import dev.eces.core.internal.observe.SpaceTimer;
import dev.eces.core.spi.WorldObserver;

/**
 * One attach or one detach outside a space. Like {@link LoneUpdate}, it is a shortcut past the queue and the lock loop,
 * not past the check or the apply.
 */
public final class LoneSlot {
    private final Session session;
    private final Commit commit;
    private final SpaceTimer timer;

    LoneSlot(Session session) {
        this.session = session;
        this.commit = session.commit;
        this.timer = session.space.timer();
    }

    /** For a mapper, whose call counts as a space. Returns false, having changed nothing, if it must go the long way. */
    public boolean tryAsSpace(Entity entity, TypeState state, Component component, boolean attach) {
        if (state.kept != null || !session.isIdle()) {
            return false;
        }
        session.activity.requireOpen();
        timer.start();
        return tryRun(entity, state, component, attach);
    }

    /** Does the same for an entity's own method. */
    boolean tryDirectly(Entity entity, TypeState state, Component component, boolean attach) {
        return state.kept == null && session.isIdle() && tryRun(entity, state, component, attach);
    }

    private boolean tryRun(Entity entity, TypeState state, Component component, boolean attach) {
        Throwable failure = null;
        try {
            if (!commit.tryPutAlone(entity, state, component, attach)) {
                session.backOut();
                return false;
            }
        } catch (Throwable e) {
            failure = e;
        }
        timer.stop(failure == null ? WorldObserver.Outcome.COMMITTED : WorldObserver.Outcome.FAILED);
        session.announcer.announce(failure);
        return true;
    }
}
