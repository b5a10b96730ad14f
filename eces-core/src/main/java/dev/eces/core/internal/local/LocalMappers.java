package dev.eces.core.internal.local;

import dev.eces.core.Entity;
import dev.eces.core.LocalComponent;
import dev.eces.core.internal.storage.IdDirectory;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A world's kinds of local data, each kept as long as its owner lives.
 *
 * @param <M> the front through which users reach one kind
 */
public final class LocalMappers<M> {
    private final IdDirectory<Entity> entities;
    private final Function<LocalData, M> front;
    private final Map<Owner, M> mappers = new ConcurrentHashMap<>();
    /** Gets the owners, and later the kinds of data, that were collected. */
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    public LocalMappers(IdDirectory<Entity> entities, Function<LocalData, M> front) {
        this.front = front;
        this.entities = entities;
    }

    public M get(Object owner, Class<? extends LocalComponent> type) {
        dropCollected();
        return mappers.computeIfAbsent(
                new Owner(owner, type, collected), unused -> front.apply(new LocalData(type, collected)));
    }

    /** References are cleared in batches, so the entities are walked once for a garbage collection at most. */
    private void dropCollected() {
        boolean dataIsUnreachable = false;
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            if (gone instanceof Owner owner) {
                mappers.remove(owner);
            } else {
                dataIsUnreachable = true;
            }
        }
        if (dataIsUnreachable) {
            entities.visitFrom(0, entity -> {
                LocalCells.dropUnreachable(entity);
                return true;
            });
        }
    }

    private static final class Owner extends WeakReference<Object> {
        private final Class<?> type;
        private final int hash;

        Owner(Object owner, Class<?> type, ReferenceQueue<Object> collected) {
            super(owner, collected);
            this.type = type;
            this.hash = 31 * System.identityHashCode(owner) + type.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object owner = get();
            return this == other
                    || (other instanceof Owner that && that.type == type && owner != null && that.refersTo(owner));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
