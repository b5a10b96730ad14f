package dev.eces.core.internal.apply;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.journal.Kept;
import dev.eces.core.internal.keys.FieldIndex;
import dev.eces.core.internal.keys.IndexedField;
import dev.eces.core.internal.listeners.Audience;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What one world knows of one component class: how many there are, who listens, and where they are indexed. */
public final class TypeState {
    private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), TypeState.class, "count", long.class);

    public final ComponentType type;
    public final FieldIndex[] indexes;
    public final Audience audience;

    /** Null unless the world's keeper keeps the class. Set with the world, or before any other thread has the state. */
    public @Nullable Kept kept;

    /** Neither indexed nor kept. It spares all other types every further question. */
    public boolean plain;

    final Class<?> componentClass;

    /** Written under the structure lock and read without it. */
    private long count;

    /** The rest of the count: that of the changes which only shared the lock. */
    private final LongAdder countedBeside = new LongAdder();

    private volatile boolean everInTheWorld;

    TypeState(ComponentType type, FieldIndex[] indexes, Audience audience) {
        this.indexes = indexes;
        this.type = type;
        this.componentClass = type.type;
        this.audience = audience;
    }

    void setKept(@Nullable Kept kept) {
        this.kept = kept;
        this.plain = kept == null && !isIndexed();
    }

    public boolean isIndexed() {
        return indexes.length > 0;
    }

    boolean hasOneValue() {
        return indexes.length == 1 && !indexes[0].field.isCollection();
    }

    public void forEachLink(Component component, BiConsumer<IndexedField, Entity> action) {
        for (FieldIndex index : indexes) {
            if (index.field.onRemoval != null) {
                for (Object value : index.field.valuesOf(component)) {
                    if (value instanceof Entity target) {
                        action.accept(index.field, target);
                    }
                }
            }
        }
    }

    void count(int change, boolean besideOthers) {
        if (besideOthers) {
            countedBeside.add(change);
        } else {
            COUNT.setOpaque(this, count + change);
        }
        if (!everInTheWorld) {
            everInTheWorld = true;
        }
    }

    /** May be off by the changes that are being made. */
    public long count() {
        return Math.max(0, (long) COUNT.getOpaque(this) + countedBeside.sum());
    }

    public boolean wasEverInTheWorld() {
        return everInTheWorld;
    }
}
