package dev.eces.bench.events;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** One of 1,024 updates in one space, its listener included. */
public final class OneSpace {
    private OneSpace() {}

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Ours extends Trial {
        @Setup
        public void setUp() {
            start(OurEventWorld.ordinary().withCounters().updatesInOneSpace());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(OurEventWorld.grown().withCounters().updatesInOneSpace());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Eces extends Trial {
        @Setup
        public void setUp() {
            start(EcesEventWorld.ordinary().withCounters().updatesInOneSpace());
        }
    }
}
