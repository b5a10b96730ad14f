package dev.eces.core.internal.locking;

import dev.eces.core.threading.ModelChecks;
import org.junit.jupiter.api.Test;

class LockModelIT {
    private static final int INTERLEAVINGS = 100;

    @Test
    void locksExcludeAndNeverDeadlockInAnyOrder() {
        ModelChecks.races(
                LockModel.class,
                INTERLEAVINGS,
                "write | readBackwards",
                "write | writeBackwards",
                "copyLeft | copyRight");
    }

    @Test
    void worldIsHandedOverToOneOwnerAtATime() {
        ModelChecks.races(LockModel.class, INTERLEAVINGS, "own | read", "own | own | write");
    }
}
