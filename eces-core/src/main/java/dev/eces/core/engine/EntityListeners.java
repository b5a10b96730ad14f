package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.internal.session.EngineAccess;
import dev.eces.core.internal.views.MembershipListener;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers the watches of each entity listener, so that they can be ended by the listener alone. */
final class EntityListeners {
    private final EngineAccess world;
    /** Guarded by itself. That monitor is never held while waiting for the world. */
    private final IdentityHashMap<EntityListener, List<Runnable>> cancellations = new IdentityHashMap<>();

    EntityListeners(EngineAccess world) {
        this.world = world;
    }

    void add(Family family, int priority, EntityListener listener) {
        world.requireMayChange();
        // The listener can be called, and remove itself, before this thread has filed its watch.
        Watch watch = new Watch(listener);
        synchronized (cancellations) {
            cancellations.computeIfAbsent(listener, unused -> new ArrayList<>()).add(watch::cancel);
        }
        watch.started(world.watch(family, priority, listener.getClass(), watch));
    }

    void remove(EntityListener listener) {
        List<Runnable> cancels;
        synchronized (cancellations) {
            cancels = cancellations.remove(listener);
        }
        if (cancels != null) {
            cancels.forEach(Runnable::run);
        }
    }

    private static final class Watch implements MembershipListener {
        private final EntityListener listener;
        private volatile boolean cancelled;
        private volatile @Nullable Runnable end;

        Watch(EntityListener listener) {
            this.listener = listener;
        }

        void started(Runnable ending) {
            end = ending;
            if (cancelled) {
                ending.run();
            }
        }

        void cancel() {
            cancelled = true;
            Runnable ending = end;
            if (ending != null) {
                ending.run();
            }
        }

        @Override
        public void membershipChanged(Entity entity, boolean added) {
            if (cancelled) {
                return;
            }
            if (added) {
                listener.entityAdded(entity);
            } else {
                listener.entityRemoved(entity);
            }
        }
    }
}
