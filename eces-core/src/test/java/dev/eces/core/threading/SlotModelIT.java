package dev.eces.core.threading;

import org.junit.jupiter.api.Test;

class SlotModelIT {
    private static final int INTERLEAVINGS = 50;

    @Test
    void changesThatShareTheStructureAreLinearizable() {
        ModelChecks.races(
                SlotModel.class,
                INTERLEAVINGS,
                "hatLeft | coatLeft",
                "hatLeft bareLeft | hasHat hatRight",
                "hatLeft | count count",
                "hatLeft | removeLeft");
    }
}
