package dev.eces.bench.events;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** One {@code get} outside a space. */
public final class Get {
    private Get() {}

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Ours extends Trial {
        @Setup
        public void setUp() {
            start(OurEventWorld.ordinary().withCounters().gets());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(OurEventWorld.grown().withCounters().gets());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Eces extends Trial {
        @Setup
        public void setUp() {
            start(EcesEventWorld.ordinary().withCounters().gets());
        }
    }
}
