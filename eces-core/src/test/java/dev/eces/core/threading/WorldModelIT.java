package dev.eces.core.threading;

import org.junit.jupiter.api.Test;

class WorldModelIT {
    private static final int INTERLEAVINGS = 100;

    @Test
    void commitsAreIsolatedAndAllOrNothing() {
        ModelChecks.races(
                WorldModel.class,
                INTERLEAVINGS,
                "update | read",
                "attachBoth | get isInRight",
                "attach detach | detach");
    }

    @Test
    void whatAnAtomicBodyReadStillHoldsAtItsCommit() {
        ModelChecks.races(WorldModel.class, INTERLEAVINGS, "spendLeft | spendRight", "claimLeft | claimRight");
    }

    @Test
    void systemHasTheWorldToItself() {
        ModelChecks.races(WorldModel.class, INTERLEAVINGS, "tick | get read", "tick | spendLeft");
    }
}
