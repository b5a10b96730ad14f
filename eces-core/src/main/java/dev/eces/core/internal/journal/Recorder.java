package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.spi.JournalEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what one thread does to kept components into entries of the log. */
public final class Recorder {
    public final Log log;
    public final Receipt receipt;

    private final Ids ids;

    private @Nullable Draft draft;

    /** The call that the next commit of a space answers. */
    private @Nullable OpenCall answering;

    /** Whether a part of that answer is in the log already, as a direct change is. */
    private boolean answeredInPart;

    /** Whether this turn with the world has had a change accepted. A turn is one commit, so the rest must be too. */
    private boolean turnAccepted;

    /** Whether there is anything to do at the end of a commit. */
    private boolean busy;

    public Recorder(Log log, Ids ids) {
        this.log = log;
        this.ids = ids;
        this.receipt = new Receipt(log);
    }

    /** Throws if the keeper refuses a user's change to a kept component. */
    public void admit(boolean hasWorld) {
        RuntimeException refusal = turnAccepted ? null : log.keeper().refusal();
        if (refusal != null) {
            answering = null;
            receipt.noteRefusal(hasWorld);
            throw refusal;
        }
        turnAccepted = hasWorld;
    }

    private Draft draft() {
        if (draft == null) {
            draft = new Draft();
            busy = true;
        }
        return draft;
    }

    public void written(Entity entity, Component component, Kept kept) {
        touch(entity, kept, component);
    }

    private void touch(Entity entity, Kept kept, @Nullable Component component) {
        draft().touch(entity, kept, component);
        if (answering != null) {
            answering.hasChanged = true;
        }
    }

    /** Comes after the component's event has been raised. */
    public void left(Entity entity, Component component, Kept kept) {
        touch(entity, kept, null);
        for (OpenCall call : log.calls.take(component)) {
            call.componentLeft = true;
            draft().describe(call);
        }
    }

    /** Comes after all its components have left. */
    public void removed(Entity entity) {
        List<OpenCall> calls = log.calls.take(entity);
        List<Component> remains = calls.isEmpty() ? null : Entities.components(entity);
        for (OpenCall call : calls) {
            call.entityLeft = true;
            call.unencodedRemains = remains;
            draft().describe(call);
        }
    }

    /** The listener is null for an event that is held. */
    public OpenCall open(
            @Nullable String listener, ComponentStatus event, Entity entity, Component component, Kept kept) {
        OpenCall call = log.calls.open(listener, event, entity, component, kept);
        draft().describe(call);
        return call;
    }

    public OpenCall address(OpenCall held, String listener) {
        OpenCall call = log.calls.address(held, listener);
        draft().describe(call);
        return call;
    }

    /** Called under the locks of the event's commit, once a held event has got its listeners. */
    public void addressed(OpenCall held) {
        draft().noteMade(held);
    }

    /** Makes the listener's commit the mark that the call was made. */
    public void beginAnswer(OpenCall call) {
        answering = call;
        busy = true;
    }

    /** Ends a call, which stays pending unless it counts as made. */
    public void endCall(OpenCall call, boolean made, boolean hasWorld) {
        answering = null;
        if (call.madeIn == null && made) {
            draft().noteMade(call);
        } else if (call.madeIn == null && call.hasChanged) {
            // The call will come again, so the half of its answer that stands in memory must not be kept.
            String problem = "The close cut off " + call.listener + " after a direct change. It is called again at the"
                    + " next start. Raise lockTimeout to give it more time.";
            receipt.noteEntry(log.broke(new ControllerException(problem)), true, false);
        }
        if (!hasWorld) {
            flush();
        }
    }

    public boolean isBusy() {
        return busy;
    }

    /** Called under the locks of a commit that has applied. */
    public void committed(boolean space, boolean hasWorld) {
        if (space && answering != null) {
            draft().noteMade(answering);
            answering = null;
        }
        if (!hasWorld) {
            flush();
        }
    }

    /** Called before the thread gives the world back. */
    public void endTurn() {
        turnAccepted = false;
        if (busy) {
            flush();
        }
        receipt.extendToAll();
    }

    /** Never throws: the change has happened, and its locks are yet to be freed. */
    private void flush() {
        Draft done = draft == null && answeredInPart && answering == null ? new Draft() : draft;
        draft = null;
        busy = answering != null;
        if (done == null) {
            return;
        }
        try {
            List<JournalEntry.Row> rows = done.encodeRows(ids);
            done.encodeCalls(log, ids);
            int change = (answering != null ? 1 : 0) - (answeredInPart ? 1 : 0);
            answeredInPart = answering != null;
            long number = log.append(rows, done.described, done.made, change, ids.next());
            receipt.noteEntry(number, !rows.isEmpty(), answeredInPart);
        } catch (Throwable failure) {
            receipt.noteEntry(log.broke(failure), true, false);
            done.described.forEach(log.gates::drop);
        }
    }
}
