package dev.eces.core.internal.listeners;

import dev.eces.core.Entity;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.storage.Slots;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the events that listeners raise from one outermost call, and stops a loop among them. */
public final class Cascade {
    private static final int ALLOWANCE_PER_EVENT = 100;

    /** Unwinds a listener whose change is refused. Thrown very often, and never shown, so it has no stack trace. */
    public static final class Refusal extends ControllerException {
        private static final long serialVersionUID = 1L;

        Refusal() {
            super("The change is refused, because listeners have raised more events than maxCascadeEvents allows.");
        }

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }

    private final int limit;

    /** Whether changes now come from listeners, rather than from the outermost call. */
    public boolean inListeners;

    private long allowance;
    private long raised;
    private boolean exceeded;
    private @Nullable Set<Object> suspects;

    public Cascade(int limit) {
        this.limit = limit;
    }

    /** Returns what adding or removing an entity counts as. An empty one counts too, since entity listeners hear it. */
    public static int weightOf(Entity entity) {
        return Math.max(1, Slots.count(entity));
    }

    /** Called before a change is applied, with the number of events it will raise. */
    public void admit(int events) {
        if (!inListeners) {
            allowFor(events);
            return;
        }
        raised += events;
        exceeded = raised > limit + allowance;
        if (exceeded && events > 0) {
            throw new Refusal();
        }
    }

    /** Gives listeners their room for events that no listener has caused. */
    public void allowFor(int events) {
        allowance += (long) events * ALLOWANCE_PER_EVENT;
    }

    public long raised() {
        return raised;
    }

    /** Whoever still raises events in the second half of the count is in the loop, and did not just lead to it. */
    public void afterCall(Object listener, long raisedBefore) {
        if (raised != raisedBefore && raised > (limit + allowance) / 2) {
            if (suspects == null) {
                suspects = new LinkedHashSet<>();
            }
            suspects.add(listener);
        }
    }

    /** Returns how many events beyond the limit the listeners may still raise. */
    public long allowanceLeft() {
        return allowance - raised;
    }

    /** Adds the allowance of a change on another thread, whose listeners this one calls. */
    public void extend(long more) {
        allowance += more;
    }

    /** Makes another thread's calls on a count of their own, and then goes on with this one. */
    public void countApart(long theirAllowance, Failures theirFailures, Runnable calls) {
        long ownAllowance = allowance;
        long ownRaised = raised;
        boolean ownExceeded = exceeded;
        Set<Object> ownSuspects = suspects;
        allowance = theirAllowance;
        raised = 0;
        exceeded = false;
        suspects = null;
        try {
            calls.run();
            finish(theirFailures);
        } finally {
            allowance = ownAllowance;
            raised = ownRaised;
            exceeded = ownExceeded;
            suspects = ownSuspects;
        }
    }

    /** Ends a count in which listeners have raised nothing. */
    public void forgetAllowance() {
        allowance = 0;
    }

    /** Starts a new count, and adds the error for the old one if there is any. */
    public void finish(Failures failures) {
        if (exceeded) {
            failures.add(new ControllerException("Listeners raised more than " + (limit + allowance)
                    + " events from one change, so their further changes were refused. In the loop: " + suspectNames()
                    + ". Make them stop once there is nothing left to change, or raise maxCascadeEvents."));
        }
        allowance = 0;
        raised = 0;
        exceeded = false;
        suspects = null;
    }

    private String suspectNames() {
        return suspects == null
                ? "none"
                : suspects.stream().map(String::valueOf).distinct().collect(Collectors.joining(", "));
    }
}
