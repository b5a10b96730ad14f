package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.Lanes;
import dev.eces.core.spi.JournalEntry;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call that a listener is owed for a kept component. */
public final class OpenCall {
    /** Null while events are held. */
    public final @Nullable String listener;

    public final ComponentStatus event;
    public final Entity entity;
    public final Component component;

    final long id;
    final long entityId;
    final Kept kept;

    /** For an async call: its place in line. Set before the call is logged or run. */
    public Lanes.@Nullable Call lane;

    // Written under the locks of the commit that raises the event, takes the component out, or removes the entity.
    boolean componentLeft;
    boolean entityLeft;

    /** What the entity had at its removal, until that is encoded. */
    @Nullable
    List<Component> unencodedRemains;

    @Nullable
    String data;

    @Nullable
    List<JournalEntry.Row> remains;

    /** The entry that marks it as made. Until that is in the log, the call is pending for all other entries. */
    @Nullable
    Draft madeIn;

    /** Whether the listener has changed a kept component. For the thread that makes the call. */
    boolean hasChanged;

    // Guarded by the log.
    boolean logged;
    boolean closed;

    OpenCall(
            long id,
            @Nullable String listener,
            ComponentStatus event,
            Entity entity,
            long entityId,
            Component component,
            Kept kept) {
        this.id = id;
        this.listener = listener;
        this.event = event;
        this.entity = entity;
        this.entityId = entityId;
        this.component = component;
        this.kept = kept;
    }

    /** Returns whether the keeper has it from an earlier run. For a call that this thread has just come by. */
    public boolean isRestored() {
        return logged;
    }

    /** For the thread that makes the call. */
    public boolean isMade() {
        return madeIn != null;
    }

    Lanes.Call lane() {
        return Objects.requireNonNull(lane);
    }

    JournalEntry.Call description() {
        return new JournalEntry.Call(id, listener, event, new JournalEntry.Row(entityId, kept.name, data), remains);
    }
}
