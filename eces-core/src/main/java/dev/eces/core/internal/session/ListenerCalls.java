package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.journal.OpenCall;
import dev.eces.core.internal.journal.Recorder;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.listeners.ErrorReports;
import dev.eces.core.internal.listeners.Event;
import dev.eces.core.internal.listeners.Listener;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.observe.Cause;
import dev.eces.core.internal.observe.Observers;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.ListenerTracer.Span;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls listeners on one thread, each in the kind of space that it asked for. A call never throws. */
final class ListenerCalls {
    private final Session session;
    private final World world;
    private final Space space;
    private final Cause cause;

    ListenerCalls(Session session) {
        this.session = session;
        this.world = session.world;
        this.space = session.space;
        this.cause = session.cause;
    }

    void call(Event event, int index) {
        Listener listener = event.listeners[index];
        if (listener.isStopped()) {
            if (event.openCalls != null) {
                passOn(listener, event, event.openCalls[index]);
            }
            return;
        }
        Observers observers = world.observation.observers();
        long start = observers == null ? 0 : System.nanoTime();
        OpenCall[] open = event.openCalls;
        if (open != null) {
            callKept(listener, event, open[index], observers, start);
        } else if (listener.plain && session.locker.tryReadUnlisted(event.component)) {
            session.quickCall.run(listener, event.status, event.entity, event.component, observers, start);
        } else {
            Outcome outcome = attempt(listener, event, start);
            end(listener, event, outcome, observers, start);
        }
    }

    /** A kept call outlasts its system: it goes to the next one of that class, now or when that comes. */
    private void passOn(Listener stopped, Event event, OpenCall open) {
        Listener successor = world.systems.successorOr(
                stopped, () -> world.owedCalls.add(open, world.types.stateOf(event.component).audience));
        if (successor != null) {
            callKept(successor, event, open, world.observation.observers(), System.nanoTime());
        }
    }

    /** The call stays pending in the log if a close or the keeper cut it off. What the error handler does is part of it. */
    private void callKept(Listener listener, Event event, OpenCall open, @Nullable Observers observers, long start) {
        Recorder recorder = session.recorder;
        if (listener.async && world.log.gates.isAbandoned()) {
            return;
        }
        if (listener.async) {
            recorder.receipt.takeLetDown();
        }
        if (!listener.async || listener.atomic) {
            recorder.beginAnswer(open);
        }
        if (listener.async && listener.atomic) {
            recorder.receipt.leaveUnattended();
        }
        Outcome outcome = attempt(listener, event, start);
        if (listener.async && outcome.failure != null && recorder.receipt.takeLetDown()) {
            outcome.endSpan();
            recorder.endCall(open, false, false);
            world.log.gates.retry(open, world.log.keeper());
            return;
        }
        // An async listener may answer the close's interrupt by returning.
        boolean cutOff = (world.closing.isOver() && (outcome.failure != null || listener.async))
                || (!outcome.called && listener.isStopped());
        end(listener, event, outcome, observers, start);
        recorder.endCall(open, !cutOff, session.locker.hasWorld());
        if (!outcome.called && listener.isStopped() && !open.isMade()) {
            passOn(listener, event, open);
        }
    }

    private record Outcome(
            boolean called,
            @Nullable Throwable failure,
            @Nullable Span span) {
        void endSpan() {
            if (span != null) {
                span.end(called, failure);
            }
        }
    }

    private Outcome attempt(Listener listener, Event event, long start) {
        Span span = world.observation.beginSpan(listener, event.status, event.component);
        ListenerInfo outer = cause.listener;
        cause.listener = listener;
        space.timer().backdate(listener.async && !listener.atomic ? 0 : start);
        try {
            return new Outcome(run(listener, event), null, span);
        } catch (Throwable failure) {
            return new Outcome(true, failure, span);
        } finally {
            space.timer().backdate(0);
            cause.listener = outer;
        }
    }

    /** Returns whether the listener's filters let it be called. */
    private boolean run(Listener listener, Event event) {
        if (listener.atomic) {
            Supplier<Boolean> body = () -> lockAndInvoke(listener, event);
            return listener.async
                    ? session.atomically.runAndAnnounce(body)
                    : session.atomically.runUntilCommitted(body);
        }
        boolean called = false;
        Throwable failure = null;
        if (!listener.async) {
            space.open();
        }
        try {
            called = listener.async ? invoke(listener, event) : lockAndInvoke(listener, event);
        } catch (Throwable e) {
            failure = e;
        }
        session.announcer.announce(listener.async ? space.discardLeftOpen(failure) : space.endAfter(failure));
        return called;
    }

    private boolean lockAndInvoke(Listener listener, Event event) {
        session.reads.lock(event.component, true);
        return invoke(listener, event);
    }

    private boolean invoke(Listener listener, Event event) {
        for (ComponentType type : listener.required) {
            if (!session.reads.isIn(event.entity, type)) {
                return false;
            }
        }
        for (ComponentType type : listener.forbidden) {
            if (session.reads.isIn(event.entity, type)) {
                return false;
            }
        }
        return listener.invoke(event.component);
    }

    private void end(Listener listener, Event event, Outcome outcome, @Nullable Observers observers, long start) {
        if (outcome.called) {
            end(listener, event.status, event.entity, event.component, outcome.failure, observers, start);
        }
        outcome.endSpan();
    }

    /** Ends a call that was made, after its space: tells the observers, if any, and then the error handler. */
    void end(
            Listener listener,
            ComponentStatus event,
            @Nullable Entity entity,
            Component component,
            @Nullable Throwable failure,
            @Nullable Observers observers,
            long start) {
        listener.noteOutcome(failure != null);
        if (observers != null) {
            observers.listenerCalled(listener, event, failure != null, System.nanoTime() - start);
        }
        if (failure != null) {
            if (observers != null) {
                observers.failed(listener.systemType(), listener, entity, failure);
            }
            report(listener, event, component, failure);
        }
    }

    private void report(Listener listener, ComponentStatus event, Component component, Throwable failure) {
        session.reads.leaveGate();
        if (failure instanceof Cascade.Refusal) {
            return;
        }
        world.errors.report(listener, event, component, failure);
        try {
            // After an async listener there is no caller further out who would.
            session.announcer.announce(space.discardLeftOpen(null));
        } catch (Throwable handlersFailure) {
            ErrorReports.logHandlerFailure(handlersFailure);
        }
    }
}
