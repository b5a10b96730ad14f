package dev.eces.core.spi;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What keeps a world's {@link Journal}, such as a store. It is called on any thread, and under the world's locks unless
 * a method says that it may block.
 */
public interface Keeper {
    /** Returns how exactly this class is kept, or null if it is not. Asked once for each class. */
    @Nullable
    Format formatOf(Class<? extends Component> type);

    /** Returns whether this class or a subclass is kept. */
    boolean keepsAny(Class<? extends Component> type);

    /** Returns what to throw at a caller who would change a kept component now, or null if that is welcome. */
    @Nullable
    RuntimeException refusal();

    /** Takes the next entry. Called for one at a time, and must not throw. */
    void append(JournalEntry entry);

    /** Comes in the place of an entry that could not be made. No later one may be kept. */
    void broke(long number, Throwable cause);

    /** Ends a user's call that depends on the entries up to a number. May block, and throw at that user. */
    void await(long number);

    /** Ends a tick's or a listener's work, which nobody waits for. May block to bound the backlog, and never throws. */
    void keepPace();

    /** Ends the controller's close: nothing changes any more. May block. */
    void worldClosed();

    /** How the components of one class become text. */
    interface Format {
        /** Returns a name that no other format of the keeper has. */
        String name();

        /**
         * Throws to refuse a component that is about to enter the world.
         *
         * @param hasId tells whether an entity that the component refers to is, or can be, known in this world
         */
        void check(Component component, Predicate<Entity> hasId);

        /** Returns equal text for as long as the component stays as it is. */
        String encode(Component component, ToLongFunction<Entity> ids);
    }

    /** What was kept of a world. Its methods may block, and what they throw ends the restoring. */
    interface Contents {
        /** Returns the last entry's {@link JournalEntry#nextEntity}. */
        long nextEntity();

        /** Gives the components that were in the world. */
        void forEachRow(Consumer<JournalEntry.Row> action);

        /** Gives the pending calls, in the order of their ids. */
        void forEachCall(Consumer<JournalEntry.Call> action);

        /** Returns a new component for a row that has data. */
        Component decode(JournalEntry.Row row, LongFunction<Entity> entities);

        /** Returns what to throw for a component that the world cannot take as its class is now. */
        RuntimeException misfit(long entity, String type, String reason);
    }
}
