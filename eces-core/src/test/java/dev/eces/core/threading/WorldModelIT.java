package dev.eces.core.threading;

import org.junit.jupiter.api.Test;

class WorldModelIT {
    private static final int INTERLEAVINGS = 50;

    /** One test, because Lincheck takes seconds to rewrite the classes for each. Its report names the race. */
    @Test
    void commitsAtomicBodiesAndTicksAreLinearizable() {
        ModelChecks.races(
                WorldModel.class,
                INTERLEAVINGS,
                "update | read",
                "attachBoth | get isInRight",
                "attach detach | detach",
                "spendLeft | spendRight",
                "claimLeft | claimRight",
                "tick | get read",
                "tick | spendLeft");
    }
}
