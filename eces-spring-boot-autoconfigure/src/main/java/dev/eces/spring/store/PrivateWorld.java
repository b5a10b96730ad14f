package dev.eces.spring.store;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.spi.Journal;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import dev.eces.spring.internal.WorldKeeper;
import dev.eces.store.StoreException;
import dev.eces.store.Stored;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps nothing of the context's own world in a cluster, and so lets no component into it that expects to be kept. */
final class PrivateWorld implements WorldKeeper, Keeper {

    @Override
    public void restore(Controller controller) {
        Journal.open(controller, this, new Nothing()).resumeCalls();
    }

    @Override
    public @Nullable Format formatOf(Class<? extends Component> type) {
        return type.isAnnotationPresent(Stored.class) ? new Refused(type.getName()) : null;
    }

    @Override
    public boolean keepsAny(Class<? extends Component> type) {
        return false;
    }

    @Override
    public @Nullable RuntimeException refusal() {
        return null;
    }

    @Override
    public void append(JournalEntry entry) {}

    @Override
    public void broke(long number, Throwable cause) {}

    @Override
    public void await(long number) {}

    @Override
    public void keepPace() {}

    @Override
    public void worldClosed() {}

    private record Refused(String name) implements Format {
        @Override
        public void check(Component component, Predicate<Entity> hasId) {
            throw refusal();
        }

        @Override
        public String encode(Component component, ToLongFunction<Entity> ids) {
            throw refusal();
        }

        private StoreException refusal() {
            return new StoreException("Cannot add the @Stored component " + name + " to the context's own world: in a"
                    + " cluster that world is private to its node, and not stored. Add it in a @PerWorld bean.");
        }
    }

    private static final class Nothing implements Contents {
        @Override
        public long nextEntity() {
            return 0;
        }

        @Override
        public void forEachRow(Consumer<JournalEntry.Row> action) {}

        @Override
        public void forEachCall(Consumer<JournalEntry.Call> action) {}

        @Override
        public Component decode(JournalEntry.Row row, LongFunction<Entity> entities) {
            throw new IllegalStateException("There are no rows.");
        }

        @Override
        public RuntimeException misfit(long entity, String type, String reason) {
            return new IllegalStateException(reason);
        }
    }
}
