package dev.eces.store.crash;

import dev.eces.store.crash.Plan.Aim;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells the parent where the child is, and when to kill it. Restore and replay could be over before a busy parent gets
 * to it, so there the thread that gives the cue stands still. Static, since restored components have nothing else.
 */
final class Cues {
    private static final AtomicInteger steps = new AtomicInteger();

    private static volatile Aim aim = Aim.FOUNDING;
    private static volatile Phase phase;

    private Cues() {}

    static void follow(Plan plan) {
        steps.set(plan.step());
        aim = plan.aim();
    }

    static synchronized void enter(Phase next) {
        phase = next;
        Word.PHASE.say(next);
    }

    /** Does nothing once a later phase has begun. */
    static synchronized void advanceTo(Phase next) {
        if (phase != null && phase.compareTo(next) < 0) {
            enter(next);
        }
    }

    /** Returns whether this was the step that the plan aims at. */
    static boolean step(Aim kind) {
        boolean due = kind == aim && steps.decrementAndGet() == 0;
        if (due) {
            Word.CUE.say();
        }
        return due;
    }

    static void restoring() {
        if (phase == Phase.OPENING || phase == Phase.RESTORE) {
            advanceTo(Phase.RESTORE);
            stopAt(Aim.RESTORE);
        }
    }

    static void inListener(boolean async) {
        if (phase != Phase.LOAD) {
            advanceTo(Phase.REPLAY);
            stopAt(Aim.REPLAY);
        } else if (!async) {
            stopAt(Aim.LISTENER);
        }
    }

    static void afterDirectChange() {
        if (phase == Phase.LOAD) {
            stopAt(Aim.DIRECT_CHANGE);
        }
    }

    static void stopAt(Aim kind) {
        if (step(kind)) {
            standStill();
        }
    }

    static void standStill() {
        while (true) {
            LockSupport.park();
        }
    }
}
