package dev.eces.spring.tick;

import dev.eces.core.engine.TickLoop;

/** Who needs one loop to run: the context that has it, and the children of that context. */
final class TickDemand {
    private final TickLoop loop;

    // Guarded by this.
    private int children;
    private boolean runsOnlyForChildren;

    TickDemand(TickLoop loop) {
        this.loop = loop;
    }

    synchronized void ownerStarts(boolean needsTicks) {
        if (needsTicks || children > 0) {
            runsOnlyForChildren = !needsTicks;
            loop.start();
        }
    }

    /** Spring skips the start of a lifecycle that says it runs, so a loop that a child started does not count. */
    synchronized boolean runsForOwner() {
        return loop.isRunning() && !runsOnlyForChildren;
    }

    synchronized void childStarts() {
        if (!loop.isRunning()) {
            loop.start();
            runsOnlyForChildren = true;
        }
        children++;
    }

    synchronized void childStops() {
        if (--children == 0 && runsOnlyForChildren) {
            runsOnlyForChildren = false;
            loop.stop();
        }
    }
}
