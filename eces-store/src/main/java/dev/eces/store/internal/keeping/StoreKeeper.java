package dev.eces.store.internal.keeping;

import dev.eces.core.Component;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import dev.eces.store.Durability;
import dev.eces.store.internal.writing.Backlog;
import org.jspecify.annotations.Nullable;

/** The store as the core sees it. */
final class StoreKeeper implements Keeper {
    private final Formats formats;
    private final Backlog backlog;
    private final Durability durability;
    private final Runnable close;

    StoreKeeper(Formats formats, Backlog backlog, Durability durability, Runnable close) {
        this.formats = formats;
        this.backlog = backlog;
        this.durability = durability;
        this.close = close;
    }

    @Override
    public @Nullable Format formatOf(Class<? extends Component> type) {
        return formats.of(type);
    }

    @Override
    public boolean keepsAny(Class<? extends Component> type) {
        return formats.cover(type);
    }

    @Override
    public @Nullable RuntimeException refusal() {
        return backlog.refusal();
    }

    @Override
    public void append(JournalEntry entry) {
        backlog.append(entry);
    }

    @Override
    public void broke(long number, Throwable cause) {
        backlog.broke(number, cause);
    }

    @Override
    public void await(long number) {
        if (durability == Durability.COMMIT) {
            backlog.awaitSafe(number);
        } else {
            backlog.awaitRoomFor(number);
        }
    }

    @Override
    public void keepPace() {
        backlog.keepPace();
    }

    @Override
    public void worldClosed() {
        close.run();
    }
}
