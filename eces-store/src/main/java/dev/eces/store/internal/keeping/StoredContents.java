package dev.eces.store.internal.keeping;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import dev.eces.store.internal.database.Claim;
import dev.eces.store.internal.text.Origin;
import dev.eces.store.internal.values.StoredTypes;
import dev.eces.store.internal.values.UnreadableDataException;
import dev.eces.store.internal.writing.CallText;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/** What the database holds of one world, for one restore. */
final class StoredContents implements Keeper.Contents {
    private final Claim claim;
    private final StoredTypes types;

    /** Runs once both tables are read, and may throw. */
    private final Runnable afterReading;

    /** So that an error can name the call that carries a component. */
    private final IdentityHashMap<JournalEntry.Row, Long> callsByRow = new IdentityHashMap<>();

    private long rowsRead;
    private int tablesLeft = 2;

    StoredContents(Claim claim, StoredTypes types, Runnable afterReading) {
        this.claim = claim;
        this.types = types;
        this.afterReading = afterReading;
    }

    long rowsRead() {
        return rowsRead;
    }

    Set<Long> callsRead() {
        return Set.copyOf(callsByRow.values());
    }

    @Override
    public long nextEntity() {
        return claim.nextEntity();
    }

    @Override
    public void forEachRow(Consumer<JournalEntry.Row> action) {
        claim.readComponents((entity, type, data) -> {
            if (entity < 0 || entity == Long.MAX_VALUE) {
                throw misfit(entity, type, "no entity can have that id.");
            }
            rowsRead++;
            action.accept(new JournalEntry.Row(entity, type, data));
        });
        tableRead();
    }

    @Override
    public void forEachCall(Consumer<JournalEntry.Call> action) {
        claim.readCalls((id, listener, data) -> {
            JournalEntry.Call call = CallText.read(claim.world(), id, listener, data);
            callsByRow.put(call.component(), id);
            CallText.remainsOf(call).forEach(row -> callsByRow.put(row, id));
            types.named(originOf(call.component()));
            action.accept(call);
        });
        tableRead();
    }

    private void tableRead() {
        if (--tablesLeft == 0) {
            afterReading.run();
        }
    }

    @Override
    public Component decode(JournalEntry.Row row, LongFunction<Entity> entities) {
        return types.decode(originOf(row), Objects.requireNonNull(row.data()), entities);
    }

    private Origin originOf(JournalEntry.Row row) {
        return new Origin(claim.world(), row.entity(), row.type(), callsByRow.isEmpty() ? null : callsByRow.get(row));
    }

    @Override
    public RuntimeException misfit(long entity, String type, String reason) {
        Origin origin = new Origin(claim.world(), entity, type);
        return new UnreadableDataException(
                origin.cannotRestore() + reason + "\nMend that row, or give up its data:" + origin.deletion(), null);
    }
}
