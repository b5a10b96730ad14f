package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.storage.Slots;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Numbers one world's entries and hands them to the keeper. It is off until there is one. */
public final class Log {
    private static final long LONG_STRETCH = TimeUnit.MILLISECONDS.toNanos(50);

    public final OpenCalls calls = new OpenCalls();
    public final Gates gates = new Gates();

    private final Map<Class<?>, Optional<Kept>> kept = new ConcurrentHashMap<>();
    private final AtomicLong turns = new AtomicLong();

    /** Set with the world, whose gate every commit passes. */
    private @Nullable Keeper keeper;

    private volatile long lastChange;

    // Guarded by this.
    private long last;

    /** The listeners that have logged part of their answer. Entries are incomplete while there are any. */
    private int answering;

    private long incompleteSince;

    public boolean isOn() {
        return keeper != null;
    }

    /** Needs the world. */
    public void start(Keeper reader) {
        keeper = reader;
    }

    public Keeper keeper() {
        return Objects.requireNonNull(keeper);
    }

    public @Nullable Kept kept(Class<?> type) {
        Keeper current = keeper;
        if (current == null) {
            return null;
        }
        Optional<Kept> known = kept.get(type);
        if (known == null) {
            ComponentType checked = ComponentType.of(type);
            known = kept.computeIfAbsent(type, unused -> Optional.ofNullable(current.formatOf(checked.type))
                    .map(format -> new Kept(checked, format)));
        }
        return known.orElse(null);
    }

    /** Returns whether an entity has a kept component. */
    public boolean concerns(Entity entity) {
        return isOn() && hasKept(entity);
    }

    private boolean hasKept(Entity entity) {
        return Slots.values(entity, Component.class).stream().anyMatch(component -> kept(component.getClass()) != null);
    }

    public void noteTurn() {
        if (isOn()) {
            turns.incrementAndGet();
        }
    }

    public long turns() {
        return turns.get();
    }

    /** Returns the number of the last entry that changed a component. */
    long lastChange() {
        return lastChange;
    }

    /**
     * Returns the entry's number.
     *
     * @param answeringChange 1 if a listener logs the first part of its answer, -1 if the rest, and otherwise 0
     */
    synchronized long append(
            List<JournalEntry.Row> rows,
            List<OpenCall> described,
            List<OpenCall> made,
            int answeringChange,
            long nextEntity) {
        long number = ++last;
        List<Long> madeIds = close(made);
        List<JournalEntry.Call> pending = described.isEmpty() ? List.of() : new ArrayList<>(described.size());
        for (int i = 0; i < described.size(); i++) {
            OpenCall call = described.get(i);
            // Another thread may have made it since it was described.
            if (!call.closed) {
                pending.add(call.description());
                if (!call.logged) {
                    call.logged = true;
                    gates.awaitSafety(call, number);
                }
            }
        }
        countAnswering(answeringChange);
        keeper().append(new JournalEntry(number, rows, pending, madeIds, nextEntity, answering == 0));
        if (!rows.isEmpty()) {
            lastChange = number;
        }
        return number;
    }

    private List<Long> close(List<OpenCall> made) {
        List<Long> ids = made.isEmpty() ? List.of() : new ArrayList<>(made.size());
        for (int i = 0; i < made.size(); i++) {
            OpenCall call = made.get(i);
            call.closed = true;
            calls.forget(call);
            if (call.logged) {
                ids.add(call.id);
            }
        }
        return ids;
    }

    private void countAnswering(int change) {
        if (change > 0 && answering == 0) {
            incompleteSince = System.nanoTime();
        }
        answering += change;
        if (change < 0 && answering == 0) {
            notifyAll();
        }
    }

    /** Returns the number of the entry that is missing. */
    synchronized long broke(Throwable cause) {
        lastChange = ++last;
        keeper().broke(last, cause);
        return last;
    }

    /** Answers that always overlap would leave no entry complete. So after a while, their threads pause between calls. */
    @SuppressWarnings("WaitNotInLoop") // The pause is a courtesy: one that ends early does no harm.
    synchronized void letOthersComplete() {
        if (answering > 0 && System.nanoTime() - incompleteSince > LONG_STRETCH) {
            try {
                TimeUnit.NANOSECONDS.timedWait(this, System.nanoTime() - incompleteSince);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
