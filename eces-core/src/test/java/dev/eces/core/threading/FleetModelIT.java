package dev.eces.core.threading;

import org.junit.jupiter.api.Test;

class FleetModelIT {
    private static final int INTERLEAVINGS = 20;

    @Test
    void keysLinksFindAndCountAreLinearizable() {
        ModelChecks.races(
                FleetModel.class,
                INTERLEAVINGS,
                "registerLeft | registerRight",
                "load | remove",
                "sitByCount | sitByFind");
    }
}
