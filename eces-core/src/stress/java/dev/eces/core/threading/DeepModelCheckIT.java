package dev.eces.core.threading;

import dev.eces.core.internal.locking.LockModel;
import org.junit.jupiter.api.Test;

/** The models of the quick set, with three threads, more interleavings, and races that nobody chose. */
class DeepModelCheckIT {

    @Test
    void locksHoldInRacesOfThreeThreads() {
        ModelChecks.races(
                LockModel.class,
                1_000,
                "write | read | readBackwards",
                "write | writeBackwards | read",
                "copyLeft | copyRight | write",
                "own | write | readBackwards",
                "own own | read read");
    }

    @Test
    void locksHoldInRandomRaces() {
        ModelChecks.randomRaces(LockModel.class, 15, 300);
    }

    @Test
    void worldHoldsInRacesOfThreeThreads() {
        ModelChecks.races(
                WorldModel.class,
                400,
                "update | read | updateAlone",
                "spendLeft | spendRight | tick",
                "claimLeft | claimRight | add",
                "attachBoth | detach | get isInRight",
                "add detach | attach | tick");
    }

    @Test
    void worldHoldsInRandomRaces() {
        ModelChecks.randomRaces(WorldModel.class, 10, 200);
    }

    @Test
    void sharedStructureHoldsInRacesOfThreeThreads() {
        ModelChecks.races(
                SlotModel.class,
                200,
                "hatLeft bareLeft | hatRight | read",
                "hatLeft | coatLeft | removeLeft",
                "hatLeft | coatIfBare | count",
                "hatLeft bareLeft | bareLeft | hasHat coatLeft");
    }

    @Test
    void keysAndLinksHoldInRacesOfThreeThreads() {
        ModelChecks.races(
                FleetModel.class,
                40,
                "registerLeft | registerRight | registerDirectly",
                "load | remove | read",
                "remove | lookUp countLoaded | load",
                "renewPlate | lookUp | read",
                "hitch | removeInATurn | renewPlate",
                "sitByCount | sitByFind | read");
    }
}
