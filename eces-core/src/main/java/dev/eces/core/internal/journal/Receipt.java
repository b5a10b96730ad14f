package dev.eces.core.internal.journal;

import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Signature;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries that one thread's outermost call depends on, and that it waits for at its end. */
public final class Receipt {
    private final Log log;

    private boolean due;
    private long awaited;

    /** Whether the call has read what any entry so far may have written. */
    private boolean sawAll;

    private boolean watchingReads;
    private boolean unattended;
    private boolean answeredInPart;
    private boolean letDown;

    Receipt(Log log) {
        this.log = log;
    }

    /** An entry follows all that its commit could have read. One that only marks calls is awaited with a change. */
    void noteEntry(long number, boolean changes, boolean partOfAnAnswer) {
        if (changes || awaited != 0) {
            due = true;
            awaited = number;
            sawAll = false;
            answeredInPart |= partOfAnAnswer;
        }
    }

    /** Another thread's turn may have called entity listeners for this one. */
    void extendToAll() {
        sawAll |= awaited != 0;
    }

    /** What an {@code atomically} body reads may be told to a client, which must not happen before it is safe. */
    public void watchReads(boolean watching) {
        watchingReads = watching && log.isOn();
    }

    public void saw(ComponentType type) {
        if (watchingReads && log.keeper().keepsAny(type.type)) {
            sawAll();
        }
    }

    public void saw(Class<?> componentClass) {
        if (watchingReads) {
            saw(ComponentType.of(componentClass));
        }
    }

    public void saw(Signature family) {
        if (watchingReads && family.matchesEmpty()) {
            sawAll();
        } else if (watchingReads) {
            Stream.of(family.all, family.one, family.excluded)
                    .flatMap(Arrays::stream)
                    .forEach(this::saw);
        }
    }

    /** For an entity that was not found, nobody knows any more whether it had kept components. */
    public void sawPresence(@Nullable Entity entity) {
        if (watchingReads && (entity == null || log.concerns(entity))) {
            sawAll();
        }
    }

    public void sawAll() {
        due = true;
        sawAll = true;
        watchingReads = false;
    }

    /** Says that no caller is to be told that the next outermost call is safe: it is a tick, or a listener's. */
    public void leaveUnattended() {
        if (log.isOn()) {
            due = true;
            unattended = true;
        }
    }

    /** A refusal tells a caller nothing of what was read. Within a turn, it may be caught and the reads be told. */
    void noteRefusal(boolean withinTurn) {
        letDown = true;
        sawAll &= withinTurn;
    }

    /** Returns whether the keeper has refused a change or ended a wait with an exception, since the last asking. */
    public boolean takeLetDown() {
        boolean was = letDown;
        letDown = false;
        return was;
    }

    public boolean isDue() {
        return due;
    }

    /** Waits for the keeper. The thread must hold nothing. What the keeper throws comes before all other failures. */
    public void settle(Failures failures) {
        long number = sawAll ? Math.max(awaited, log.lastChange()) : awaited;
        boolean attended = !unattended;
        boolean changed = awaited != 0;
        if (answeredInPart) {
            log.letOthersComplete();
        }
        due = false;
        awaited = 0;
        sawAll = false;
        unattended = false;
        answeredInPart = false;
        try {
            if (attended) {
                log.keeper().await(number);
            } else if (changed) {
                log.keeper().keepPace();
            }
        } catch (RuntimeException notSafe) {
            letDown = true;
            Throwable earlier = failures.take();
            failures.add(notSafe);
            if (earlier != null) {
                failures.add(earlier);
            }
        }
    }
}
