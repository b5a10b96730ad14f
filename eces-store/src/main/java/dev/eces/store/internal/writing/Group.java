package dev.eces.store.internal.writing;

import dev.eces.core.spi.JournalEntry;
import dev.eces.store.internal.database.Batch;
import dev.eces.store.internal.database.Claim;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Entries that share a transaction, reduced to the last word on each row and each call. */
final class Group {
    private record Key(long entity, String type) {}

    final List<JournalEntry> entries;

    private final List<JournalEntry.Row> rows;
    private final Map<Long, JournalEntry.Call> pending = new TreeMap<>();
    private final Set<Long> made = new HashSet<>();
    private long nextEntity;

    /** The calls whose rows the database has. One that comes and goes within a group needs none. */
    private final Set<Long> storedCalls;

    Group(List<JournalEntry> entries, Set<Long> storedCalls) {
        this.entries = entries;
        this.storedCalls = storedCalls;
        Map<Key, JournalEntry.Row> latest = new HashMap<>();
        for (JournalEntry entry : entries) {
            entry.rows().forEach(row -> latest.put(new Key(row.entity(), row.type()), row));
            entry.calls().forEach(call -> pending.put(call.id(), call));
            entry.madeCalls().forEach(this::noteMade);
            nextEntity = Math.max(nextEntity, entry.nextEntity());
        }
        this.rows = new ArrayList<>(latest.values());
        // The order of the table's key, so that each page is visited once.
        rows.sort(Comparator.comparingLong(JournalEntry.Row::entity));
    }

    private void noteMade(Long id) {
        pending.remove(id);
        if (storedCalls.contains(id)) {
            made.add(id);
        }
    }

    /** Visits the components that would be written. */
    void forEachRow(Consumer<JournalEntry.Row> action) {
        rows.forEach(action);
        for (JournalEntry.Call call : pending.values()) {
            action.accept(call.component());
            CallText.remainsOf(call).forEach(action);
        }
    }

    /** From now on its calls count as stored, so it must be the next to be written. */
    Batch toBatch(Claim claim) {
        Batch batch = new Batch(claim);
        for (JournalEntry.Row row : rows) {
            String data = row.data();
            if (data == null) {
                batch.delete(row.entity(), row.type());
            } else {
                batch.put(row.entity(), row.type(), data);
            }
        }
        pending.values().forEach(call -> batch.putCall(call.id(), CallText.listenerOf(call), CallText.write(call)));
        made.forEach(batch::deleteCall);
        storedCalls.addAll(pending.keySet());
        made.forEach(storedCalls::remove);
        batch.nextEntity(nextEntity);
        return batch;
    }
}
