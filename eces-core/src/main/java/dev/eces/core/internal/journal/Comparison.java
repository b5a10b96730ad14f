package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.storage.Slots;
import dev.eces.core.spi.JournalEntry;
import java.util.ArrayList;
import java.util.List;

/** Finds the components whose fields were assigned since they were last logged. Lives within one turn with the world. */
public final class Comparison {
    private final Log log;
    private final Ids ids;
    private final List<JournalEntry.Row> rows = new ArrayList<>();

    public Comparison(Log log, Ids ids) {
        this.log = log;
        this.ids = ids;
    }

    /** Returns false if a component cannot be encoded, which ends the log. */
    public boolean compare(Entity entity) {
        for (int i = 0, cells = Slots.cells(entity); i < cells; i++) {
            if (Slots.cell(entity, i) instanceof Component component) {
                try {
                    compare(entity, component);
                } catch (RuntimeException | StackOverflowError failure) {
                    finish();
                    log.broke(failure);
                    return false;
                }
            }
        }
        return true;
    }

    private void compare(Entity entity, Component component) {
        Kept kept = log.kept(component.getClass());
        if (kept != null) {
            String data = kept.format.encode(component, ids);
            if (kept.remember(entity, Kept.fingerprintOf(data))) {
                rows.add(new JournalEntry.Row(Entities.id(entity), kept.name, data));
            }
        }
    }

    /** Logs what differed. */
    public void finish() {
        if (!rows.isEmpty()) {
            log.append(List.copyOf(rows), List.of(), List.of(), 0, ids.next());
            rows.clear();
        }
    }
}
