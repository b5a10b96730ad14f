package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.spi.JournalEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the making. It notes what is touched, and encodes only at the end, under the same locks. So a component
 * that a system updates many times is encoded once, and a call that is made within the turn never is.
 */
final class Draft {
    private static final int SCAN_LIMIT = 8;

    /** The component is null where one has left. The id is noted, since a removed entity may get another. */
    private record Touch(
            Entity entity, long id, Kept kept, @Nullable Component component) {}

    private record RowKey(long id, Kept kept) {}

    private final List<Touch> touches = new ArrayList<>(2);

    /** Calls that are new, or that have more to carry than before. */
    List<OpenCall> described = List.of();

    List<OpenCall> made = List.of();

    void touch(Entity entity, Kept kept, @Nullable Component component) {
        touches.add(new Touch(entity, Entities.id(entity), kept, component));
    }

    void describe(OpenCall call) {
        if (described.isEmpty()) {
            described = new ArrayList<>(2);
        } else if (described.get(described.size() - 1) == call) {
            return;
        }
        described.add(call);
    }

    void noteMade(OpenCall call) {
        if (made.isEmpty()) {
            made = new ArrayList<>(2);
        }
        call.madeIn = this;
        made.add(call);
    }

    /** The last word on each row counts. */
    List<JournalEntry.Row> encodeRows(ToLongFunction<Entity> ids) {
        List<JournalEntry.Row> rows = new ArrayList<>(touches.size());
        Set<RowKey> seen = touches.size() > SCAN_LIMIT ? new HashSet<>() : null;
        for (int i = touches.size() - 1; i >= 0; i--) {
            Touch touch = touches.get(i);
            if (counts(touch) && (seen == null ? isLast(i) : seen.add(new RowKey(touch.id, touch.kept)))) {
                rows.add(new JournalEntry.Row(touch.id, touch.kept.name, encode(touch, ids)));
            }
        }
        return rows;
    }

    /** A job may run for a component that an entity in no world is just taking over. */
    private static boolean counts(Touch touch) {
        return touch.component == null || touch.kept.isOn(touch.entity, touch.component);
    }

    private boolean isLast(int index) {
        Touch touch = touches.get(index);
        for (int i = index + 1; i < touches.size(); i++) {
            Touch later = touches.get(i);
            if (later.id == touch.id && later.kept == touch.kept && counts(later)) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String encode(Touch touch, ToLongFunction<Entity> ids) {
        if (touch.component == null) {
            return null;
        }
        String data = touch.kept.format.encode(touch.component, ids);
        touch.kept.remember(touch.entity, Kept.fingerprintOf(data));
        return data;
    }

    void encodeCalls(Log log, ToLongFunction<Entity> ids) {
        List<Component> lastEncoded = null;
        List<JournalEntry.Row> lastRemains = List.of();
        for (int i = 0; i < described.size(); i++) {
            OpenCall call = described.get(i);
            if (call.madeIn == this) {
                continue;
            }
            if (call.componentLeft && call.data == null) {
                call.data = call.kept.format.encode(call.component, ids);
            }
            List<Component> remains = call.unencodedRemains;
            if (remains != null) {
                // The calls of one removal follow each other, and share the list.
                lastRemains = isSame(remains, lastEncoded) ? lastRemains : encodeAll(call.entityId, remains, log, ids);
                lastEncoded = remains;
                call.remains = lastRemains;
                call.unencodedRemains = null;
            }
        }
    }

    private static boolean isSame(Object one, @Nullable Object other) {
        return one == other;
    }

    private static List<JournalEntry.Row> encodeAll(
            long entity, List<Component> components, Log log, ToLongFunction<Entity> ids) {
        List<JournalEntry.Row> rows = new ArrayList<>();
        for (Component component : components) {
            Kept kept = log.kept(component.getClass());
            if (kept != null) {
                rows.add(new JournalEntry.Row(entity, kept.name, kept.format.encode(component, ids)));
            }
        }
        return List.copyOf(rows);
    }
}
