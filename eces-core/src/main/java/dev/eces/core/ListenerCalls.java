package dev.eces.core;

import dev.eces.core.internal.storage.Fifo;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls listeners on one thread, each in the kind of space that it asked for. A call never throws. */
final class ListenerCalls {
    private final Session session;
    private final World world;
    private final Space space;
    /** Async work that came to this thread, from a rejecting or same-thread executor, while it was busy. */
    private final Fifo<Runnable> postponed = new Fifo<>();

    private boolean inAsyncCall;

    /** The class of the system or entity listener that runs now. */
    @Nullable
    Class<?> runningSystem;
    /** The listener that runs now. Kept only while someone observes. */
    @Nullable
    Listener runningListener;

    ListenerCalls(Session session) {
        this.session = session;
        this.world = session.world;
        this.space = session.space;
    }

    void call(Listener listener, Event event) {
        if (listener.isStopped()) {

            return;
        }
        Observers observers = world.observers;
        if (listener.plain && session.locker.tryReadUnlisted(event.component)) {
            long start = observers == null ? 0 : System.nanoTime();
            session.quickCall.run(listener, event.status, event.component, observers, start);
            return;
        }
        if (observers != null) {
            callObserved(observers, listener, event);
            return;
        }
        try {
            run(listener, event);
        } catch (Throwable failure) {
            report(listener, event.status, event.component, failure);
        }
    }

    private void callObserved(Observers observers, Listener listener, Event event) {
        Listener outer = runningListener;
        runningListener = listener;
        long start = System.nanoTime();
        space.timer().backdate(listener.async && !listener.atomic ? 0 : start);
        boolean called = true;
        Throwable failure = null;
        try {
            called = run(listener, event);
        } catch (Throwable e) {
            failure = e;
        }
        space.timer().backdate(0);
        runningListener = outer;
        if (called) {
            observers.listenerCalled(listener, event.status, failure != null, System.nanoTime() - start);
        }
        if (failure != null) {
            report(listener, event.status, event.component, failure);
        }
    }

    /** Returns whether the listener's filters let it be called. */
    private boolean run(Listener listener, Event event) {
        if (listener.atomic) {
            return runAtomic(listener, event);
        }
        if (listener.async) {
            return runWithoutSpace(listener, event);
        }
        boolean called;
        space.open();
        try {
            called = lockAndInvoke(listener, event);
        } catch (Throwable failure) {
            space.discard();
            throw failure;
        }
        space.commit();
        return called;
    }

    private boolean runAtomic(Listener listener, Event event) {
        Supplier<Boolean> body = () -> lockAndInvoke(listener, event);
        return listener.async ? session.atomically.runAndAnnounce(body) : session.atomically.runUntilCommitted(body);
    }

    private boolean runWithoutSpace(Listener listener, Event event) {
        boolean called = false;
        Throwable failure = null;
        try {
            called = invoke(listener, event);
        } catch (Throwable e) {
            failure = e;
        }
        session.announcer.announce(space.discardLeftOpen(failure));
        return called;
    }

    private boolean lockAndInvoke(Listener listener, Event event) {
        session.reads.lock(event.component);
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

    void report(Listener listener, ComponentStatus event, Component component, Throwable failure) {
        session.leaveGate();
        if (!(failure instanceof Cascade.Refusal)) {
            world.errors.report(listener, event, component, failure);
            Throwable leftOpen = space.discardLeftOpen(null);
            if (leftOpen != null) {
                ErrorReports.logHandlerFailure(leftOpen);
            }
        }
    }

    void reportChange(Observers observers, Class<? extends Component> type, ComponentStatus status) {
        Listener listener = runningListener;
        observers.componentChanged(type, status, listener == null ? runningSystem : listener.systemType(), listener);
    }

    boolean isInAsyncCall() {
        return inAsyncCall;
    }

    /** Runs a lane of async calls now or, if the thread is busy with this world, when its outermost call ends. */
    void runLane(Runnable lane) {
        postponed.add(lane);
        if (session.isIdle()) {
            runPostponedLanes();
        }
    }

    boolean hasPostponedLanes() {
        return !postponed.isEmpty();
    }

    void runPostponedLanes() {
        inAsyncCall = true;
        try {
            for (Runnable lane = postponed.poll(); lane != null; lane = postponed.poll()) {
                lane.run();
            }
        } finally {
            inAsyncCall = false;
        }
    }
}
