package dev.eces.bench.ticks;

import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A heavier step for one of a million entities, on one core and on all. */
public final class HeavyStep {
    private HeavyStep() {}

    @OperationsPerInvocation(TickWorld.GROWN)
    public static class OursSerial extends Trial {
        @Setup
        public void setUp() {
            start(new Orbits(false));
        }
    }

    @OperationsPerInvocation(TickWorld.GROWN)
    public static class OursParallel extends Trial {
        @Setup
        public void setUp() {
            start(new Orbits(true));
        }
    }
}
