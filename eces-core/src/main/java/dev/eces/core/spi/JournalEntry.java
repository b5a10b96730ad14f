package dev.eces.core.spi;

import dev.eces.core.ComponentStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one commit, or one turn with the world, did to the kept components. It comes after every entry whose result it
 * could have read.
 *
 * @param number one more than that of the entry before, from 1
 * @param rows the components as it left them, each entity and type at most once
 * @param calls listener calls that are pending now. One with a known id replaces the earlier one
 * @param madeCalls the ids of calls that are no longer pending
 * @param nextEntity an id above all that it could have seen
 * @param complete false if a listener's answer is under way, so that this entry may be kept only with the next
 */
public record JournalEntry(
        long number, List<Row> rows, List<Call> calls, List<Long> madeCalls, long nextEntity, boolean complete) {
    /**
     * One component.
     *
     * @param type the name that its {@link Keeper.Format} has
     * @param data null if it has left the world
     */
    public record Row(long entity, String type, @Nullable String data) {}

    /**
     * A call that a listener is owed.
     *
     * @param id grows with the order of the events
     * @param listener null while events are held, and it is not known who will hear this one
     * @param component has data only once the component has left the world, and with it its row
     * @param remains null while the entity is in the world, and then the kept components that it had at its removal
     */
    public record Call(
            long id,
            @Nullable String listener,
            ComponentStatus event,
            Row component,
            @Nullable List<Row> remains) {}
}
