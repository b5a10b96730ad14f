package dev.eces.core.internal.session;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.listeners.Cascade;
import dev.eces.core.internal.locking.Locker;
import dev.eces.core.internal.observe.Observers;
import dev.eces.core.internal.views.Debt;
import dev.eces.core.internal.views.Subscription;
import dev.eces.core.internal.views.Watches;

/**
 * Brings the tick side up to date with one thread's changes: calls the entity listeners that they concern, and makes
 * the additions and removals that have waited. Both need the world. See {@link Debt} for who makes which call.
 */
final class Settlement {
    private final Session session;
    private final Locker locker;
    private final Cascade cascade;
    private final Watches watches;
    private final Schedule schedule;

    private Debt own = new Debt();

    /** The debt that this thread's changes add to: another thread's while it makes calls for that one. */
    private Debt charged = own;

    Settlement(Session session) {
        this.session = session;
        this.locker = session.locker;
        this.cascade = session.cascade;
        this.watches = session.world.population.views.watches;
        this.schedule = session.world.schedule;
    }

    Debt chargedDebt() {
        return charged;
    }

    boolean isOwed() {
        return own.isOwed();
    }

    /** From now on, a system that gets the world before this thread does may make its calls. */
    void letOthersPay() {
        if (own.isOwed()) {
            own.fallDue(cascade.allowanceLeft());
        }
    }

    /** For whoever makes the calls if this thread ends before they fall due. */
    void noteAllowance() {
        if (own.isOwed()) {
            own.allow(cascade.allowanceLeft());
        }
    }

    void settle() {
        if (locker.hasWorld()) {
            settleWithWorld();
        } else if (own.isOwed() && tryTakeWorld()) {
            try {
                settleWithWorld();
            } finally {
                session.turns.releaseWorld();
            }
        }
    }

    /** The change is committed, so a timeout here must not look like its failure. */
    private boolean tryTakeWorld() {
        letOthersPay();
        try {
            session.turns.takeWorld();
            return true;
        } catch (MapperException | ControllerException e) {
            Logs.CORE.warn("Entity listeners are put off until a thread next has the world. {}", e.getMessage());
            own.abandon();
            closeOwn();
            own = new Debt();
            charged = own;
            return false;
        }
    }

    private void settleWithWorld() {
        if (charged == own && watches.hasPending()) {
            watches.payable(true).forEach(this::payOrphan);
        }
        pay(session.failures);
        watches.mergeSuperseded();
        if (charged == own && own.isOwed()) {
            closeOwn();
        }
    }

    /** Lets the entity listeners believe in this thread's changes, without a call. Needs the world. */
    void forgive() {
        while (watches.hasCalls(own)) {
            watches.nextCalls(own);
        }
        closeOwn();
    }

    private void closeOwn() {
        Throwable handedBack = own.close();
        if (handedBack != null) {
            session.failures.add(handedBack);
        }
    }

    private void payOrphan(Debt orphan) {
        Failures failures = new Failures();
        onBehalfOf(orphan, failures, () -> cascade.countApart(orphan.allowance(), failures, () -> pay(failures)));
    }

    /**
     * Makes the calls that are due from other threads, so that a system finds its listeners up to date. The thread has
     * the world, and no change or failure of its own yet.
     */
    void payForOthers() {
        if (watches.hasPending()) {
            for (Debt debt : watches.payable(false)) {
                onBehalfOf(debt, session.failures, () -> {
                    cascade.extend(debt.allowance());
                    session.announcer.settle(null);
                    cascade.finish(session.failures);
                });
            }
        }
    }

    private void onBehalfOf(Debt debt, Failures failures, Runnable calls) {
        charged = debt;
        try {
            calls.run();
        } finally {
            charged = own;
        }
        Throwable failure = failures.take();
        if (failure != null && !debt.handBack(failure)) {
            FailureLog.error(
                    Logs.CORE, "An entity listener failed on a change whose thread no longer waits for it", failure);
        }
    }

    private void pay(Failures failures) {
        Debt debt = charged;
        do {
            while (watches.hasCalls(debt)) {
                for (Subscription.Call call : watches.nextCalls(debt)) {
                    call(call, failures);
                }
            }
        } while (schedule.applySome(session, debt, failures));
    }

    private void call(Subscription.Call call, Failures failures) {
        long raisedBefore = cascade.raised();
        Throwable failure = session.turns.runFrozen(call, call.subscription().listenerType());
        cascade.afterCall(call.subscription(), raisedBefore);
        if (failure != null && !(failure instanceof Cascade.Refusal)) {
            failures.add(failure);
            Observers observers = session.world.observation.observers();
            if (observers != null) {
                observers.failed(call.subscription().listenerType(), null, call.entity(), failure);
            }
        }
    }
}
