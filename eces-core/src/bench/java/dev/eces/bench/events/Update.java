package dev.eces.bench.events;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** One {@code updateComponent}, its listener included. */
public final class Update {
    private Update() {}

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Ours extends Trial {
        @Setup
        public void setUp() {
            start(OurEventWorld.ordinary().withCounters().updates());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(OurEventWorld.grown().withCounters().updates());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Eces extends Trial {
        @Setup
        public void setUp() {
            start(EcesEventWorld.ordinary().withCounters().updates());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Spring extends Trial {
        @Setup
        public void setUp() {
            start(SpringEvents.applicationEvents());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class SpringPayload extends Trial {
        @Setup
        public void setUp() {
            start(SpringEvents.payloads());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Locks extends Trial {
        @Setup
        public void setUp() {
            start(new Floor());
        }
    }
}
